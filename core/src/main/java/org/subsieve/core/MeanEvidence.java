package org.subsieve.core;

import java.util.Arrays;

/**
 * The normal test of the sets' mean difference, for an outcome with two values. Ranks would put
 * both ends of its interval at zero, the only constant effect it can have. For pairs and no effect
 * this is McNemar's test with a continuity correction, as the signed-rank test then is in the
 * limit.
 */
final class MeanEvidence implements EffectSearch.Evidence {
  private final double[] differences;
  private final double distance;

  /** Takes the distance between the outcome's two values. */
  MeanEvidence(Leads leads, double distance) {
    differences = new double[leads.sets()];
    Arrays.setAll(differences, set -> leads.mean(set) / distance);
    this.distance = distance;
  }

  @Override
  public double against(double effect, IntervalTail tail) {
    double bias = (tail.gamma() - 1) / (tail.gamma() + 1);
    double shift = effect / distance;
    double excess = -1;
    double squares = Double.MIN_NORMAL;
    for (double difference : differences) {
      double shifted = difference - shift;
      excess += shifted - bias * Math.abs(shifted);
      squares += shifted * shifted;
    }
    return Math.max(-differences.length, excess / Math.sqrt((1 - bias * bias) * squares))
        - tail.deviate();
  }
}
