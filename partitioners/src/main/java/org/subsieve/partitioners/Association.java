package org.subsieve.partitioners;

import org.apache.commons.math3.special.Gamma;
import org.subsieve.api.study.Variable;

/**
 * The permutation test of independence between a covariate and the response, in the quadratic form
 * of Strasser and Weber (1999). For one numeric response it is (n − 1) R², where R² is from a line
 * for numbers and ordered levels, and from the levels' means otherwise.
 *
 * @param degreesOfFreedom 0 if the covariate or the response is constant, which leaves no test
 */
record Association(double statistic, int degreesOfFreedom) {
  private static final Association UNTESTABLE = new Association(0, 0);

  /** Sums of squares within this factor of 1 have neither overflowed nor lost digits. */
  private static final double SAFE_RANGE = 1e200;

  static Association test(Predictor covariate, Sample sample) {
    if (sample.squares == 0) {
      return UNTESTABLE;
    }
    return covariate.values().kind() == Variable.Kind.CATEGORICAL
        ? ofLevels(new LevelTotals(covariate.values(), sample), sample)
        : ofLine(covariate.numbers(), sample, 1, true);
  }

  /** Returns the asymptotic p-value, from the chi-squared distribution. */
  double pValue() {
    return Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, statistic / 2);
  }

  private static Association ofLevels(LevelTotals levels, Sample sample) {
    double explained = 0;
    for (int level = 0; level < levels.size(); level++) {
      explained += levels.sums[level] * levels.sums[level] / levels.counts[level];
    }
    return of(explained, sample, levels.size() - 1);
  }

  private static Association ofLine(
      double[] covariate, Sample sample, double scale, boolean mayRescale) {
    int[] sets = sample.sets;
    double[] residuals = sample.residuals;
    double origin = covariate[sets[0]] * scale;
    double sum = 0;
    double squares = 0;
    double products = 0;
    for (int i = 0; i < sets.length; i++) {
      double x = covariate[sets[i]] * scale - origin;
      sum += x;
      squares += x * x;
      products += x * residuals[i];
    }
    if (mayRescale && !(squares > 1 / SAFE_RANGE && squares < SAFE_RANGE)) {
      return ofLine(covariate, sample, 1 / Sample.unitFor(largest(covariate, sets)), false);
    }
    double spread = squares - sum * sum / sets.length;
    return spread > 0 ? of(products / spread * products, sample, 1) : UNTESTABLE;
  }

  private static double largest(double[] covariate, int[] sets) {
    double largest = 0;
    for (int set : sets) {
      largest = Math.max(largest, Math.abs(covariate[set]));
    }
    return largest;
  }

  private static Association of(double explained, Sample sample, int degreesOfFreedom) {
    return new Association((sample.size() - 1) * explained / sample.squares, degreesOfFreedom);
  }
}
