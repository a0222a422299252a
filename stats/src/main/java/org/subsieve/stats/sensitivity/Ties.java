package org.subsieve.stats.sensitivity;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.subsieve.internal.Indices;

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

  /** Returns the number of sets. */
  int sets() {
    int sets = 0;
    for (int count : counts) {
      sets += count;
    }
    return sets;
  }

  /** Returns these doubled mid-ranks, each rounded up to its {@link #step}. */
  Ties inSteps(int steps) {
    int sets = sets();
    int[] byStep = new int[steps + 1];
    for (int tie = 0; tie < ranks.length; tie++) {
      byStep[step(ranks[tie], sets, steps)] += counts[tie];
    }
    int[] used = Indices.where(steps + 1, step -> byStep[step] > 0);
    return new Ties(used, Indices.pick(byStep, used));
  }

  /** Rounds a doubled rank among so many sets up to a whole number from 1 to {@code steps}. */
  static int step(long rank, int sets, int steps) {
    return (int) ((rank * steps + 2L * sets - 1) / (2L * sets));
  }

  Ties without(int tie) {
    int[] otherRanks = Arrays.copyOf(ranks, size() - 1);
    int[] otherCounts = Arrays.copyOf(counts, size() - 1);
    System.arraycopy(ranks, tie + 1, otherRanks, tie, size() - 1 - tie);
    System.arraycopy(counts, tie + 1, otherCounts, tie, size() - 1 - tie);
    return new Ties(otherRanks, otherCounts);
  }
}
