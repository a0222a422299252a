package org.subsieve.stats.sensitivity;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Distinct whole-number ranks in increasing order, and how many sets share each. */
final class Ties {
  private final int[] ranks;
  private final int[] counts;

  Ties(int[] ranks, int[] counts) {
    this.ranks = ranks;
    this.counts = counts;
  }

  int size() {
    return ranks.length;
  }

  long rank(int tie) {
    return ranks[tie];
  }

  int count(int tie) {
    return counts[tie];
  }

  /** Returns the sum of all sets' ranks. */
  long total() {
    long total = 0;
    for (int tie = 0; tie < ranks.length; tie++) {
      total += (long) ranks[tie] * counts[tie];
    }
    return total;
  }

  /** Returns the largest number that divides every rank, and so every sum of ranks. */
  long span() {
    int span = 0;
    for (int tie = 0; tie < ranks.length && span != 1; tie++) {
      if (span == 0 || ranks[tie] % span != 0) {
        span = ArithmeticUtils.gcd(span, ranks[tie]);
      }
    }
    return Math.max(1, span);
  }

  /** Returns the index of the first of the ties that the most sets share. */
  int largest() {
    int largest = 0;
    for (int tie = 1; tie < counts.length; tie++) {
      largest = counts[tie] > counts[largest] ? tie : largest;
    }
    return largest;
  }

  Ties without(int tie) {
    int[] otherRanks = Arrays.copyOf(ranks, size() - 1);
    int[] otherCounts = Arrays.copyOf(counts, size() - 1);
    System.arraycopy(ranks, tie + 1, otherRanks, tie, size() - 1 - tie);
    System.arraycopy(counts, tie + 1, otherCounts, tie, size() - 1 - tie);
    return new Ties(otherRanks, otherCounts);
  }
}
