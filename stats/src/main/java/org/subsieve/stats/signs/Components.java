package org.subsieve.stats.signs;

import org.apache.commons.math3.util.FastMath;

/**
 * The kinds of subgroup in the working model, and the likelihood of a subgroup under each.
 *
 * <p>Noise is normal with a variance of the subgroup's own. An unaffected subgroup has no, half or
 * full hidden bias. An affected one has a constant effect near one of a ladder of multiples of its
 * noise's standard deviation.
 */
final class Components {
  static final int UNAFFECTED = 3;
  private static final double[] EFFECTS = {0.1, 0.2, 0.4, 0.7, 1.1, 1.7, 2.6, 4};
  static final int COUNT = UNAFFECTED + EFFECTS.length;

  /** An effect's standard deviation around its rung, as a share of the rung. */
  private static final double EFFECT_SPREAD = 0.25;

  private final double[] logPositive = new double[UNAFFECTED];
  private final double[] logNegative = new double[UNAFFECTED];
  private final ScalePrior scale;

  Components(double gamma, ScalePrior scale) {
    this.scale = scale;
    for (int level = 0; level < UNAFFECTED; level++) {
      double odds = FastMath.pow(gamma, level / (UNAFFECTED - 1.0));
      logPositive[level] = FastMath.log(2 * odds / (1 + odds));
      logNegative[level] = FastMath.log(2 / (1 + odds));
    }
  }

  /**
   * Returns a completion's log likelihood under each component, up to a constant of the subgroup.
   */
  double[] logLikelihoods(GroupScores scores, Completion completion) {
    double[] logs = new double[COUNT];
    double unbiased = logLikelihood(scores, completion, 0);
    for (int level = 0; level < UNAFFECTED; level++) {
      logs[level] =
          unbiased
              + completion.positives() * logPositive[level]
              + (scores.informative() - completion.positives()) * logNegative[level];
    }
    for (int rung = 0; rung < EFFECTS.length; rung++) {
      logs[UNAFFECTED + rung] = logLikelihood(scores, completion, EFFECTS[rung]);
    }
    return logs;
  }

  /** Integrates out the effect exactly, and the noise's inverse scale by Laplace's method. */
  private double logLikelihood(GroupScores scores, Completion completion, double effect) {
    double excess = completion.excess();
    double effectVariance = EFFECT_SPREAD * EFFECT_SPREAD * effect * effect;
    double inflation = 1 + effectVariance * scores.information;
    double power = scores.freedom + scale.freedom();
    double quadratic =
        scores.squares
            + scale.freedom() * scale.variance()
            - excess * excess * effectVariance / inflation;
    double linear = excess * effect / inflation;
    double inverseScale =
        (linear + Math.sqrt(linear * linear + 4 * quadratic * power)) / (2 * quadratic);
    double slope = inverseScale * (effect + effectVariance * excess * inverseScale) / inflation;
    double curvature = power + quadratic * inverseScale * inverseScale;
    return completion.logWeight()
        + power * FastMath.log(inverseScale)
        + linear * inverseScale / 2
        - effect * effect * scores.information / (2 * inflation)
        - FastMath.log(inflation * curvature) / 2
        + slope * slope * completion.excessVariance() / 2;
  }
}
