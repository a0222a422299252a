package org.subsieve.api.screening;

import org.subsieve.api.Guarantee;
import org.subsieve.api.Plugin;

/**
 * Estimates the false discovery proportion among the positive subgroups that remain. Screening
 * stops as soon as the estimate is at most α.
 *
 * <p><b>Proof obligation.</b> Stopping by the estimate must bound the FDR whenever null subgroups
 * have independent signs with odds on positive of at most κ. That holds for any estimate that is
 * never below κ(1 + N) / (γ max(1, P)). The estimate must not rise with P or fall with N.
 */
public interface FdpEstimator extends Plugin {
  /** Returns the estimate. */
  double estimate(Counts counts);

  /** Returns what has been proved about stopping by this estimate; nothing, unless overridden. */
  default Guarantee guarantee() {
    return Guarantee.NONE;
  }

  /**
   * Totals over the subgroups that remain. They tell nothing of which subgroup has which sign.
   *
   * @param positives P
   * @param negatives N
   * @param skewnessBound κ
   * @param keepFraction γ, the chance that a negative subgroup stayed masked at the start
   */
  record Counts(int positives, int negatives, double skewnessBound, double keepFraction) {}
}
