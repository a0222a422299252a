package org.subsieve.calibration;

/** Compares expectations over sign patterns at every corner of the sensitivity model. */
final class Corners {
  /** Relative, since a corner can make every pattern that matters very unlikely. */
  private static final double ROUNDING = 1e-12;

  private Corners() {}

  /**
   * Returns whether the mean cost is at most the mean budget at every corner; E ≤ 0 in the paper.
   */
  static boolean withinBudget(double[] costs, double[] budgets, double gamma) {
    double[] meanCosts = means(costs, gamma);
    double[] meanBudgets = means(budgets, gamma);
    for (int corner = 0; corner < costs.length; corner++) {
      if (meanCosts[corner] > meanBudgets[corner] * (1 + ROUNDING)) {
        return false;
      }
    }
    return true;
  }

  /** A butterfly over the sets: at corner c, set i is likely positive if bit i of c is set. */
  private static double[] means(double[] byPattern, double gamma) {
    double likely = gamma / (1 + gamma);
    double unlikely = 1 / (1 + gamma);
    double[] means = byPattern.clone();
    for (int bit = 1; bit < means.length; bit <<= 1) {
      for (int start = 0; start < means.length; start += 2 * bit) {
        for (int i = start; i < start + bit; i++) {
          double ifNegative = means[i];
          double ifPositive = means[i + bit];
          means[i] = likely * ifNegative + unlikely * ifPositive;
          means[i + bit] = unlikely * ifNegative + likely * ifPositive;
        }
      }
    }
    return means;
  }
}
