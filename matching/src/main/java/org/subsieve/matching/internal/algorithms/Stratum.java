package org.subsieve.matching.internal.algorithms;

import org.jspecify.annotations.Nullable;
import org.subsieve.api.matching.MatchingInput;
import org.subsieve.internal.Indices;

/** The units that agree on the exact columns, by increasing score and then in cohort order. */
final class Stratum {
  private final int[] units;
  private final boolean[] arms;
  private final MatchingInput input;
  private int @Nullable [] treated;
  private int @Nullable [] controls;

  Stratum(MatchingInput input, int index) {
    this.input = input;
    units = input.stratum(index);
    arms = armsOf(units, input);
  }

  private static boolean[] armsOf(int[] units, MatchingInput input) {
    boolean[] arms = new boolean[units.length];
    for (int place = 0; place < units.length; place++) {
      arms[place] = input.treated(units[place]);
    }
    return arms;
  }

  int[] units() {
    return units;
  }

  /** Returns whether each of the {@link #units} is treated. */
  boolean[] arms() {
    return arms;
  }

  int[] treated() {
    if (treated == null) {
      treated = Indices.pick(units, Indices.whereEqual(arms, true));
    }
    return treated;
  }

  int[] controls() {
    if (controls == null) {
      controls = Indices.pick(units, Indices.whereEqual(arms, false));
    }
    return controls;
  }

  boolean isTreated(int unit) {
    return input.treated(unit);
  }

  double[] scoresOf(int[] some) {
    double[] values = new double[some.length];
    for (int i = 0; i < some.length; i++) {
      values[i] = input.score(some[i]);
    }
    return values;
  }

  /** Returns the largest difference in score that a match may have. */
  double width() {
    return input.caliper();
  }
}
