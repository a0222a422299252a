package org.subsieve.core;

/**
 * Exact critical values of the untied signed-rank test at one Γ. One recursion, taken only as far
 * as needed, passes through every number of sets and so serves all subgroups.
 */
final class RankSumLimits {
  static final int MOST_SETS = 200;

  private final double gamma;
  private final double[] levels;
  private final int[][] limits;

  /** The chance of each sum of negative ranks. No limit lies beyond half of the greatest sum. */
  private final double[] chances = new double[MOST_SETS * (MOST_SETS + 1) / 4 + 1];

  private volatile int known;

  /** Prepares for one-sided levels below one half. */
  RankSumLimits(double gamma, double... levels) {
    this.gamma = gamma;
    this.levels = levels.clone();
    limits = new int[levels.length][MOST_SETS + 1];
    for (int[] bySets : limits) {
      bySets[0] = -1;
    }
    chances[0] = 1;
  }

  /** Returns the largest sum whose lower tail is within one of the levels; −1 if there is none. */
  int limit(int sets, double level) {
    if (known < sets) {
      extendTo(sets);
    }
    int index = 0;
    while (levels[index] != level) {
      index++;
    }
    return limits[index][sets];
  }

  private synchronized void extendTo(int sets) {
    for (int rank = known + 1; rank <= sets; rank++) {
      add(rank);
      for (int index = 0; index < levels.length; index++) {
        int limit = -1;
        double tail = chances[0];
        while (tail <= levels[index] && ++limit + 1 < chances.length) {
          tail += chances[limit + 1];
        }
        limits[index][rank] = limit;
      }
      known = rank;
    }
  }

  private void add(int rank) {
    double negative = 1 / (1 + gamma);
    double positive = gamma / (1 + gamma);
    for (int sum = Math.min(chances.length - 1, rank * (rank + 1) / 2); sum >= 0; sum--) {
      chances[sum] = positive * chances[sum] + (sum < rank ? 0 : negative * chances[sum - rank]);
    }
  }
}
