package org.subsieve.stats.signs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;

/**
 * How alike the subgroups' noise is: a scaled inverse chi-squared prior on their variances, fitted
 * by the moments of log variances (Smyth 2004). Where noise is alike, a subgroup's large magnitudes
 * are evidence of an effect; where it is not, they count for little.
 *
 * @param freedom the prior's degrees of freedom
 * @param variance its typical variance
 */
record ScalePrior(double freedom, double variance) {

  /**
   * The variance of log variances that is assumed before seeing any, and its weight in subgroups.
   */
  private static final double ASSUMED_SPREAD = 0.5;

  private static final double ASSUMED_WEIGHT = 2;
  private static final double LEAST_SPREAD = 0.01;

  static ScalePrior fit(List<GroupScores> groups, double[] residualSquares) {
    Map<Double, double[]> moments = new HashMap<>();
    int count = 0;
    double sum = 0;
    double squares = 0;
    double noise = 0;
    for (int group = 0; group < groups.size(); group++) {
      GroupScores scores = groups.get(group);
      if (scores.freedom > 1 && residualSquares[group] > 1e-9 * scores.squares) {
        double[] logChiSquared =
            moments.computeIfAbsent(
                (scores.freedom - 1) / 2,
                half -> new double[] {Gamma.digamma(half), Gamma.trigamma(half)});
        double logVariance = StrictMath.log(residualSquares[group] / 2) - logChiSquared[0];
        count++;
        sum += logVariance;
        squares += logVariance * logVariance;
        noise += logChiSquared[1];
      }
    }
    if (count < 2) {
      double pooled =
          groups.stream()
              .mapToDouble(scores -> scores.squares / scores.freedom)
              .average()
              .orElse(1);
      return new ScalePrior(2 / ASSUMED_SPREAD, pooled);
    }
    double excess = Math.max(0, squares - sum * sum / count - noise * (count - 1) / count);
    double spread =
        Math.max(
            LEAST_SPREAD,
            (excess + ASSUMED_WEIGHT * ASSUMED_SPREAD) / (count - 1 + ASSUMED_WEIGHT));
    // Inverts trigamma(x) ≈ 1/x + 1/(2x²).
    double half = (1 + Math.sqrt(1 + 2 * spread)) / (2 * spread);
    return new ScalePrior(2 * half, StrictMath.exp(sum / count + Gamma.digamma(half)) / half);
  }
}
