package org.subsieve.api.masking;

import java.util.Arrays;
import org.subsieve.internal.Numbers;

/**
 * A matched set with its sign hidden: its units' scores in decreasing order, and two ranks, one of
 * which is the lone unit's. Immutable.
 *
 * <p>The lone unit is the set's only treated unit or, in full matching, its only control. It has
 * rank r or n + 1 − r, where r is the {@linkplain #maskedRank masked rank}; the unit at the other
 * rank is its mirror. The sign is positive when the treated one of the two scores higher.
 */
public final class MaskedSet {
  private static final double[] NO_SCORES = {};

  // A pair is then one object, which halves the cache misses in a study of millions.
  private final double highest;
  private final double lowest;
  private final double[] between;
  private final int size;

  private final int maskedRank;
  private final boolean loneControl;
  private final double gap;

  private MaskedSet(double[] unsorted, int rank, boolean loneControl) {
    size = unsorted.length;
    if (size < 2 || rank < 1 || rank > size) {
      throw new IllegalArgumentException("no rank " + rank + " in a matched set of " + size);
    }
    if (size == 2) {
      highest = Math.max(unsorted[0], unsorted[1]);
      lowest = Math.min(unsorted[0], unsorted[1]);
      between = NO_SCORES;
    } else {
      double[] sorted = unsorted.clone();
      Arrays.sort(sorted);
      highest = sorted[size - 1];
      lowest = sorted[0];
      between = Arrays.copyOfRange(sorted, 1, size - 1);
    }
    maskedRank = Math.min(rank, size + 1 - rank);
    this.loneControl = loneControl;
    gap = difference(maskedRank, size + 1 - maskedRank);
  }

  /** Masks a set whose one treated unit has the given rank, 1 being the highest score. */
  public static MaskedSet of(int rank, double... scores) {
    return new MaskedSet(scores, rank, false);
  }

  /** Masks a set whose one control has the given rank, 1 being the highest score. */
  public static MaskedSet ofLoneControl(int rank, double... scores) {
    return new MaskedSet(scores, rank, true);
  }

  /** Returns the number of units, n. */
  public int size() {
    return size;
  }

  /** Returns the score at a rank from 1, the highest, to n. */
  public double score(int rank) {
    if (rank == 1) {
      return highest;
    }
    return rank == size ? lowest : between[size - 1 - rank];
  }

  /** Returns the smaller of the lone unit's rank and its mirror's. */
  public int maskedRank() {
    return maskedRank;
  }

  /** Returns whether the lone unit is a control among several treated units. */
  public boolean hasLoneControl() {
    return loneControl;
  }

  /** Returns the distance between the lone unit's score and its mirror's: the NP magnitude. */
  public double gap() {
    return gap;
  }

  /**
   * Returns one rank's score minus another's, to 14 digits of the larger so that equal ones tie.
   */
  public double difference(int rank, int otherRank) {
    double score = score(rank);
    double other = score(otherRank);
    return Numbers.withoutRoundingNoise(score - other, Math.max(Math.abs(score), Math.abs(other)));
  }

  /** Returns whether the set has a sign. It has none at the middle rank or in a tie. */
  public boolean isInformative() {
    return gap() > 0;
  }

  /** Returns the rank that the lone unit has if the set's sign is the given one. */
  public int loneRank(Sign sign) {
    return (sign == Sign.POSITIVE) != loneControl ? maskedRank : size() + 1 - maskedRank;
  }
}
