package org.subsieve.stats.signs;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** A subgroup's likelihood under each component, split by the sign that it would have. */
final class Evidence {
  /** Likelihoods of all that is shown, the largest being near 1. */
  final double[] total = new double[Components.COUNT];

  private final double[][] bySign = new double[2][Components.COUNT];
  private final double[] logScale = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
  private final double[][] residualSquares = new double[2][Components.COUNT];

  Evidence(GroupScores scores, List<Completion> completions, Components components) {
    double[][] logs = new double[completions.size()][];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = components.logLikelihoods(scores, completions.get(i));
      int side = completions.get(i).positive() ? 1 : 0;
      for (double log : logs[i]) {
        logScale[side] = Math.max(logScale[side], log);
      }
    }
    for (int i = 0; i < logs.length; i++) {
      int side = completions.get(i).positive() ? 1 : 0;
      double share = FastMath.exp(logScale[side] - Math.max(logScale[0], logScale[1]));
      double residual = scores.residualSquares(completions.get(i).excess());
      for (int component = 0; component < total.length; component++) {
        double likelihood = FastMath.exp(logs[i][component] - logScale[side]);
        bySign[side][component] += likelihood;
        total[component] += likelihood * share;
        residualSquares[0][component] += likelihood * share * residual;
      }
    }
  }

  /** Returns the log odds on a positive sign, given the components' prior weights. */
  double logOdds(double[] weights) {
    return logScale[1]
        - logScale[0]
        + FastMath.log(dot(weights, bySign[1]) / dot(weights, bySign[0]));
  }

  double expectedResidualSquares(double[] weights) {
    return dot(weights, residualSquares[0]) / dot(weights, total);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
