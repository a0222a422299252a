package org.subsieve.partitioners;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Orders;

/**
 * Finds the division of a factor's levels that most lowers the sum of squares.
 *
 * <p>Without a least size for each side, the best division is a cut of the levels ordered by their
 * means (Fisher 1958). With one, it may instead be a subset just large enough, which is a knapsack
 * problem. Neither takes the 2^levels steps of trying every subset.
 */
final class LevelCuts {
  /** The most levels × sets in a knapsack table, which takes a bit for each. */
  private static final long LARGEST_TABLE = 1L << 28;

  private final Variable covariate;
  private final LevelTotals levels;
  private final int minBucket;

  private double bestGain = -1;
  private final BitSet bestSide = new BitSet();

  private LevelCuts(Variable covariate, Sample sample, int minBucket) {
    this.covariate = covariate;
    this.levels = new LevelTotals(covariate, sample);
    this.minBucket = minBucket;
  }

  /**
   * Returns the best division that leaves minBucket sets on each side, if there is one.
   *
   * @param anySubset whether to look beyond cuts of the levels ordered by their means
   */
  static @Nullable Split best(Variable covariate, Sample sample, int minBucket, boolean anySubset) {
    LevelCuts search = new LevelCuts(covariate, sample, minBucket);
    boolean ordered = covariate.kind() == Variable.Kind.ORDERED;
    int[] order = search.order(ordered ? 0 : 1);
    search.tryCuts(order);
    if (anySubset && !ordered) {
      search.trySmallSubsets(order, -1);
      search.trySmallSubsets(search.order(-1), 1);
    }
    return search.bestGain < 0 ? null : search.split(ordered);
  }

  /** Orders levels by their means times the direction; a direction of 0 keeps their own order. */
  private int[] order(int direction) {
    double[] keys = new double[levels.size()];
    for (int level = 0; level < keys.length; level++) {
      keys[level] = direction * levels.sums[level] / levels.counts[level];
    }
    return Orders.ascending(keys);
  }

  private void tryCuts(int[] order) {
    int count = 0;
    double sum = 0;
    int taken = 0;
    for (int i = 0; i < order.length; i++) {
      count += levels.counts[order[i]];
      sum += levels.sums[order[i]];
      if (improves(sum, count)) {
        taken = i + 1;
      }
    }
    for (int i = 0; i < taken; i++) {
      bestSide.set(order[i]);
    }
  }

  /**
   * Tries subsets smaller than the first cut of the order that is large enough. The gain is convex
   * in (count, sum), so a subset whose size lies between two allowed cuts cannot beat them both.
   *
   * @param direction 1 to seek a high sum, and -1 a low one; the order starts at that extreme
   */
  private void trySmallSubsets(int[] order, int direction) {
    int firstCut = 0;
    double extreme = 0;
    for (int i = 0; i < order.length && firstCut < minBucket; i++) {
      int count = levels.counts[order[i]];
      extreme += levels.sums[order[i]] * Math.min(count, minBucket - firstCut) / count;
      firstCut += count;
    }
    int capacity = Math.min(firstCut - 1, levels.total - minBucket);
    if (capacity < minBucket
        || (firstCut <= levels.total - minBucket
            && Split.gainOf(extreme, minBucket, levels.total) <= bestGain)
        || (capacity + 1L) * levels.size() > LARGEST_TABLE) {
      return;
    }
    Knapsack subsets = new Knapsack(levels, direction, capacity);
    int bestCount = 0;
    for (int count = minBucket; count <= capacity; count++) {
      if (subsets.isReachable(count) && improves(subsets.sum(count), count)) {
        bestCount = count;
      }
    }
    if (bestCount > 0) {
      bestSide.clear();
      bestSide.or(subsets.levels(bestCount));
    }
  }

  private boolean improves(double sum, int count) {
    if (count < minBucket || levels.total - count < minBucket) {
      return false;
    }
    double gain = Split.gainOf(sum, count, levels.total);
    if (!Split.beats(gain, bestGain)) {
      return false;
    }
    bestGain = gain;
    return true;
  }

  /** Puts the side with the first level on the left. */
  private Split split(boolean ordered) {
    BitSet left = new BitSet();
    BitSet right = new BitSet();
    int leftCount = 0;
    for (int level = 0; level < levels.size(); level++) {
      boolean isLeft = bestSide.get(level) == bestSide.get(0);
      (isLeft ? left : right).set(levels.codes[level]);
      leftCount += isLeft ? levels.counts[level] : 0;
    }
    if (ordered) {
      // A range reads better without gaps at the levels that happen not to occur.
      left.set(0, left.length());
      right.set(left.length(), covariate.levels().size());
    }
    return new Split.ByLevels(
        covariate, bestGain, leftCount, levels.total - leftCount, left, right);
  }
}
