package org.subsieve.examples.plugins;

import org.subsieve.api.Guarantee;
import org.subsieve.api.screening.FdpEstimator;

/** An FDP estimator that is more cautious than the paper's. */
public final class PlusTwo implements FdpEstimator {
  @Override
  public String name() {
    return "plus-two";
  }

  @Override
  public String description() {
    return "Counts two more negative subgroups than there are.";
  }

  @Override
  public double estimate(Counts counts) {
    double negatives = (2 + counts.negatives()) / counts.keepFraction();
    return counts.skewnessBound() * negatives / Math.max(1, counts.positives());
  }

  /** The proof that the interface asks for: this is never below the paper's estimate. */
  @Override
  public Guarantee guarantee() {
    return Guarantee.FINITE_SAMPLE;
  }
}
