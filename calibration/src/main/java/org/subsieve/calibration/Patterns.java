package org.subsieve.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;

/** The signs that a subgroup's first few sets could have: bit i is set if set i is positive. */
final class Patterns {
  static final int MOST_SETS = 16;

  private final GroupView view;
  private final int sets;
  private final int observed;
  private final long[] rankSums;

  Patterns(GroupView view, int sets) {
    this.view = view;
    this.sets = sets;
    observed =
        IntStream.range(0, sets)
            .filter(set -> view.sign(set) == Sign.POSITIVE)
            .map(set -> 1 << set)
            .sum();
    rankSums = new long[1 << sets];
    for (int set = 0; set < sets; set++) {
      long rank = doubledMidRank(set);
      for (int lower = 0; lower < 1 << set; lower++) {
        rankSums[lower | 1 << set] = rankSums[lower] + rank;
      }
    }
  }

  /** Returns the observed signs of all of a subgroup's sets. */
  static Sign[] signs(GroupView view) {
    return IntStream.range(0, view.group().size()).mapToObj(view::sign).toArray(Sign[]::new);
  }

  /** Returns the signs of all the subgroup's sets under a pattern. */
  Sign[] signs(int pattern) {
    Sign[] signs = signs(view);
    for (int set = 0; set < sets; set++) {
      signs[set] = (pattern >> set & 1) == 1 ? Sign.POSITIVE : Sign.NEGATIVE;
    }
    return signs;
  }

  int count() {
    return rankSums.length;
  }

  int observed() {
    return observed;
  }

  /** Returns how many adjacent patterns share the signs outside the representatives. */
  int blockSize() {
    return 1 << view.representatives();
  }

  boolean isPositive(int pattern) {
    return Integer.bitCount(pattern % blockSize()) >= view.positiveFrom();
  }

  /**
   * Returns whether the signed-rank p-value is at most the observed one. Rank sums put patterns in
   * the same order as p-values do, and neither round nor underflow.
   */
  boolean isExtreme(int pattern) {
    return rankSums[pattern] >= rankSums[observed];
  }

  private long doubledMidRank(int set) {
    List<MaskedSet> all = view.group().sets();
    double gap = all.get(set).gap();
    long rank = 1;
    for (int other = 0; other < view.group().informativeCount(); other++) {
      rank += 1 + Integer.signum(Double.compare(gap, all.get(other).gap()));
    }
    return rank;
  }
}
