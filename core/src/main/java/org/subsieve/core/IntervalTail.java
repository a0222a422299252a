package org.subsieve.core;

import org.apache.commons.math3.special.Erf;

/** The one-sided test behind one end of a sensitivity interval: its Γ and its level. */
final class IntervalTail {
  /**
   * Rejects whenever the statistic is above its mean at Γ = 1, so its ends close on an estimate.
   */
  static final IntervalTail BALANCED = new IntervalTail(1, 0.5, new RankSumLimits(1));

  private final double gamma;
  private final double chance;
  private final double deviate;
  private final RankSumLimits exactLimits;

  IntervalTail(double gamma, double chance, RankSumLimits exactLimits) {
    this.gamma = gamma;
    this.chance = chance;
    this.exactLimits = exactLimits;
    deviate = Math.sqrt(2) * Erf.erfcInv(2 * chance);
  }

  double gamma() {
    return gamma;
  }

  double chance() {
    return chance;
  }

  /** Returns the normal deviate that is exceeded with this chance. */
  double deviate() {
    return deviate;
  }

  /** Returns the largest sum of negative ranks that rejects among untied sets; −1 if none does. */
  long rankSumLimit(int sets) {
    if (this == BALANCED) {
      return Math.floorDiv(sets * (sets + 1L) / 2 - 1, 2);
    }
    if (sets <= RankSumLimits.MOST_SETS) {
      return exactLimits.limit(sets, chance);
    }
    if (sets * StrictMath.log1p(1 / gamma) < -StrictMath.log(chance)
        || Double.isInfinite(deviate)) {
      return -1;
    }
    // A normal quantile, with Cornish and Fisher's term for the skew that Γ > 1 brings.
    double negative = 1 / (1 + gamma);
    double total = sets * (sets + 1.0) / 2;
    double skewTerm = (1 - 2 * negative) * total / (2 * sets + 1.0) * (deviate * deviate - 1) / 2;
    return (long) Math.max(0, negative * total - deviate * rankSumDeviation(sets) + skewTerm - 0.5);
  }

  /** Returns the standard deviation of the sum of negative ranks among untied sets. */
  double rankSumDeviation(int sets) {
    return Math.sqrt(gamma * sets * (sets + 1.0) * (2 * sets + 1.0) / 6) / (1 + gamma);
  }
}
