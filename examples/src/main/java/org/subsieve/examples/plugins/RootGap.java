package org.subsieve.examples.plugins;

import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedSet;

/** A magnitude statistic under which a few wild outcomes sway the tree less. */
public final class RootGap implements MagnitudeStatistic {
  @Override
  public String name() {
    return "root-gap";
  }

  @Override
  public String description() {
    return "The square root of the NP magnitude.";
  }

  @Override
  public double magnitude(MaskedSet set) {
    return Math.sqrt(set.gap());
  }
}
