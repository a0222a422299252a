package org.subsieve.matching;

import org.subsieve.api.study.Variable;

/** A cohort's finished sets, numbered in cohort order, and the weights that follow from them. */
final class Sets {
  private final int[] setOf;
  private final double[] weights;
  private int count;
  private int shortCount;
  private int matchedTreated;
  private int matchedControls;

  /** Counts the sets that have fewer controls than the ratio, and keeps them only if asked. */
  Sets(ProposedSets proposed, boolean[] treated, int ratio, boolean keepShort) {
    int[] treatedOf = proposed.treatedCounts();
    int[] controlsOf = proposed.controlCounts();
    int[] numbers = new int[treatedOf.length];
    numbers[ProposedSets.NONE] = Variable.MISSING;
    for (int set = 1; set < numbers.length; set++) {
      numbers[set] = Variable.MISSING;
      shortCount += controlsOf[set] < ratio ? 1 : 0;
      if (keepShort || controlsOf[set] >= ratio) {
        numbers[set] = count++;
        matchedTreated += treatedOf[set];
        matchedControls += controlsOf[set];
      }
    }
    double[] armWeights = new double[2 * numbers.length];
    for (int set = 1; set < numbers.length; set++) {
      if (numbers[set] != Variable.MISSING) {
        armWeights[2 * set] =
            ((double) treatedOf[set] * matchedControls)
                / ((double) controlsOf[set] * matchedTreated);
        armWeights[2 * set + 1] = 1;
      }
    }
    setOf = proposed.setOfUnit();
    weights = new double[setOf.length];
    settle(setOf, weights, treated, numbers, armWeights);
  }

  /** Replaces each unit's proposed set by its final number, and looks up its weight. */
  private static void settle(
      int[] setOf, double[] weights, boolean[] treated, int[] numbers, double[] armWeights) {
    for (int unit = 0; unit < setOf.length; unit++) {
      int set = setOf[unit];
      setOf[unit] = numbers[set];
      weights[unit] = armWeights[2 * set + (treated[unit] ? 1 : 0)];
    }
  }

  int count() {
    return count;
  }

  /** Returns how many sets had fewer controls than the ratio, whether or not they were kept. */
  int shortCount() {
    return shortCount;
  }

  int matchedTreated() {
    return matchedTreated;
  }

  int matchedControls() {
    return matchedControls;
  }

  /** Returns each unit's set, counted from 0, or {@link Variable#MISSING}. */
  int[] setOfUnit() {
    return setOf;
  }

  double[] weights() {
    return weights;
  }
}
