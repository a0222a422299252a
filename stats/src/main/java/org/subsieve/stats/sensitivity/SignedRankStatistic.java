package org.subsieve.stats.sensitivity;

import java.util.Arrays;
import org.subsieve.internal.NumberSort;

/** The doubled {@linkplain MidRanks mid-ranks} of some signed gaps, and the negative ones' sum. */
record SignedRankStatistic(Ties ties, long negativeSum) {
  static SignedRankStatistic of(double[] signedGaps) {
    double[] gaps = NumberSort.increasing(signedGaps);
    int negative = -1;
    while (negative + 1 < gaps.length && gaps[negative + 1] < 0) {
      negative++;
    }
    int positive = negative + 1;
    while (positive < gaps.length && gaps[positive] == 0) {
      positive++;
    }
    int[] ranks = new int[gaps.length];
    int[] counts = new int[gaps.length];
    int distinct = 0;
    long negativeSum = 0;
    // Walks outwards from zero on both sides, one size of gap at a time.
    for (int ranked = 0; negative >= 0 || positive < gaps.length; distinct++) {
      double size =
          negative < 0 || (positive < gaps.length && gaps[positive] < -gaps[negative])
              ? gaps[positive]
              : -gaps[negative];
      int negatives = 0;
      for (; negative >= 0 && gaps[negative] == -size; negative--) {
        negatives++;
      }
      int count = negatives;
      for (; positive < gaps.length && gaps[positive] == size; positive++) {
        count++;
      }
      ranks[distinct] = 2 * ranked + count + 1;
      counts[distinct] = count;
      negativeSum += (long) negatives * ranks[distinct];
      ranked += count;
    }
    return new SignedRankStatistic(
        new Ties(Arrays.copyOf(ranks, distinct), Arrays.copyOf(counts, distinct)), negativeSum);
  }
}
