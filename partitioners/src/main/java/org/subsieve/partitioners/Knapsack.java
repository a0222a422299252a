package org.subsieve.partitioners;

import java.util.Arrays;
import java.util.BitSet;

/** For each number of sets up to a capacity, the subset of levels with the most extreme sum. */
final class Knapsack {
  private final int[] counts;
  private final double[] sums;

  /** Bit (level, count): that level is in the best subset of the levels up to it. */
  private final BitSet taken;

  /** Seeks the highest sums if the direction is 1, and the lowest if it is -1. */
  Knapsack(LevelTotals levels, int direction, int capacity) {
    counts = levels.counts;
    sums = new double[capacity + 1];
    Arrays.fill(sums, 1, sums.length, Double.NEGATIVE_INFINITY);
    taken = new BitSet(counts.length * sums.length);
    for (int level = 0; level < counts.length; level++) {
      double levelSum = direction * levels.sums[level];
      for (int count = capacity; count >= counts[level]; count--) {
        double sum = sums[count - counts[level]] + levelSum;
        if (sum > sums[count]) {
          sums[count] = sum;
          taken.set(level * sums.length + count);
        }
      }
    }
  }

  boolean isReachable(int count) {
    return sums[count] > Double.NEGATIVE_INFINITY;
  }

  /** Returns the best subset's sum, times the direction. */
  double sum(int count) {
    return sums[count];
  }

  BitSet levels(int count) {
    BitSet subset = new BitSet();
    int remaining = count;
    for (int level = counts.length - 1; level >= 0; level--) {
      if (taken.get(level * sums.length + remaining)) {
        subset.set(level);
        remaining -= counts[level];
      }
    }
    return subset;
  }
}
