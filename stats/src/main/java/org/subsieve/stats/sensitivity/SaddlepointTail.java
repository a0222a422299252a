package org.subsieve.stats.sensitivity;

import org.apache.commons.math3.special.Erf;

/**
 * Approximates the lower tail of a sum of ranks, each counted with chance 1/(1 + Γ), by
 * Barndorff-Nielsen's r* form of the saddlepoint, with Daniels's (1987) continuity correction.
 */
final class SaddlepointTail {
  /** Closer to the mean than this many deviations, r* is 0/0 and its limit is used. */
  private static final double NEAR_MEAN = 1e-3;

  private static final int MOST_ITERATIONS = 100;

  private final double gamma;
  private final double span;
  private final double total;
  private final double[] points;
  private final double[] counts;

  SaddlepointTail(RankBands bands, double gamma) {
    this.gamma = gamma;
    span = bands.span;
    total = bands.total;
    points = bands.points;
    counts = bands.counts;
  }

  /** Returns the chance that the sum is at most the given one. */
  double atMost(long sum) {
    if (sum >= total) {
      return 1;
    }
    double target = sum + span / 2;
    Cumulants central = cumulants(0);
    double deviation = Math.sqrt(central.variance());
    double deviate = (target - central.mean()) / deviation;
    if (Math.abs(deviate) < NEAR_MEAN) {
      return normal(deviate + central.third() / (6 * central.variance() * deviation));
    }
    double tilt = solve(target, deviate / deviation, deviation);
    double root = Math.signum(tilt) * Math.sqrt(2 * (tilt * target - generating(tilt)));
    double score =
        2 / span * StrictMath.sinh(tilt * span / 2) * Math.sqrt(cumulants(tilt).variance());
    return normal(root + StrictMath.log(score / root) / root);
  }

  /** Finds the tilt whose mean is the target, by Newton's method kept inside a bracket. */
  private double solve(double target, double guess, double deviation) {
    double low = guess > 0 ? 0 : Double.NEGATIVE_INFINITY;
    double high = guess > 0 ? Double.POSITIVE_INFINITY : 0;
    double tilt = guess;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      Cumulants tilted = cumulants(tilt);
      double step = (target - tilted.mean()) / tilted.variance();
      if (Math.abs(step) * deviation < 1e-7) {
        return tilt + step;
      }
      if (step > 0) {
        low = tilt;
      } else {
        high = tilt;
      }
      double most = 2 * Math.abs(tilt);
      double next = tilt + Math.max(-most, Math.min(most, step));
      tilt = next > low && next < high ? next : (low + high) / 2;
    }
    return tilt;
  }

  private Cumulants cumulants(double tilt) {
    double mean = 0;
    double variance = 0;
    double third = 0;
    for (int i = 0; i < points.length; i++) {
      double point = points[i];
      double chance = 1 / (1 + gamma * (tilt == 0 ? 1 : StrictMath.exp(-tilt * point)));
      double sum = counts[i] * point;
      double spread = sum * point * chance * (1 - chance);
      mean += sum * chance;
      variance += spread;
      third += spread * point * (1 - 2 * chance);
    }
    return new Cumulants(mean, variance, third);
  }

  private double generating(double tilt) {
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      double exponent = tilt * points[i];
      // The second form cannot overflow; the first keeps its precision near zero.
      sum +=
          counts[i]
              * (exponent < 1
                  ? StrictMath.log1p(StrictMath.expm1(exponent) / (1 + gamma))
                  : exponent
                      + StrictMath.log((1 + gamma * StrictMath.exp(-exponent)) / (1 + gamma)));
    }
    return sum;
  }

  private static double normal(double deviate) {
    return Erf.erfc(-deviate / Math.sqrt(2)) / 2;
  }

  private record Cumulants(double mean, double variance, double third) {}
}
