package org.subsieve.core.internal.masking;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.core.internal.sets.SetLayout;

/** Every set of a cohort under one scoring, split into what may be seen and its secret sign. */
public final class SignedSets {
  private static final int MOST_RANKS_AVERAGED = 16;

  private final SetLayout layout;
  private final double[] scores;
  private final boolean omissions;

  /** The lone unit's rank in each set, negated for a control; 0 if the set has no usable score. */
  private final int[] ranks;

  /**
   * Takes scores by slot, which must not change. Where omissions are allowed, NaN takes a unit out
   * of its set.
   */
  SignedSets(SetLayout layout, double[] scores, boolean omissions, KeyedRandom ties) {
    this.layout = layout;
    this.scores = scores;
    this.omissions = omissions;
    ranks = new int[layout.setCount()];
    for (int set = 0; set < ranks.length; set++) {
      ranks[set] = rankIn(set, ties);
    }
  }

  private int rankIn(int set, KeyedRandom ties) {
    int lone = layout.loneSlot(set);
    int higher = 0;
    int tied = 0;
    int usable = 0;
    for (int slot = layout.start(set); slot < layout.end(set); slot++) {
      if (Double.isFinite(scores[slot])) {
        usable++;
        higher += scores[slot] > scores[lone] ? 1 : 0;
        tied += scores[slot] == scores[lone] ? 1 : 0;
      } else if (!omissions) {
        throw new InvalidInputException(
            "The outcomes are too large to compute with. Divide them by a power of ten.");
      }
    }
    if (usable < 2 || Double.isNaN(scores[lone])) {
      return 0;
    }
    // Files list the treated unit first, so only a random draw may settle a tie.
    int rank = 1 + higher + (tied == 1 ? 0 : ties.stream(layout.key(set)).nextInt(tied));
    return layout.treated(lone) ? rank : -rank;
  }

  /** Masks a set afresh: millions of them, if kept, would burden the garbage collector. */
  public MaskedSet masked(int set) {
    if (ranks[set] == 0) {
      return mask(!layout.treated(layout.loneSlot(set)), 1, new double[2]);
    }
    double[] own = new double[layout.size(set)];
    int count = 0;
    for (int slot = layout.start(set); slot < layout.end(set); slot++) {
      if (!omissions || Double.isFinite(scores[slot])) {
        own[count++] = scores[slot];
      }
    }
    return mask(
        ranks[set] < 0,
        Math.abs(ranks[set]),
        count == own.length ? own : Arrays.copyOf(own, count));
  }

  /** Returns a set's sign, given what {@link #masked} gave for it. */
  public Sign sign(int set, MaskedSet masked) {
    if (!masked.isInformative()) {
      return Sign.NONE;
    }
    return masked.loneRank(Sign.POSITIVE) == Math.abs(ranks[set]) ? Sign.POSITIVE : Sign.NEGATIVE;
  }

  public double[] signedGaps() {
    double[] gaps = new double[ranks.length];
    for (int set = 0; set < gaps.length; set++) {
      MaskedSet masked = masked(set);
      gaps[set] = sign(set, masked).value() * masked.gap();
    }
    return gaps;
  }

  public double[] magnitudes(MagnitudeStatistic statistic) {
    double[] magnitudes = new double[ranks.length];
    for (int set = 0; set < magnitudes.length; set++) {
      magnitudes[set] = magnitude(statistic, masked(set));
    }
    return magnitudes;
  }

  /** Returns each set's magnitude averaged over the ranks, which says nothing of the true rank. */
  public double[] rankFreeMagnitudes(MagnitudeStatistic statistic) {
    return IntStream.range(0, ranks.length)
        .mapToDouble(set -> averageOverRanks(statistic, masked(set)))
        .toArray();
  }

  private static double averageOverRanks(MagnitudeStatistic statistic, MaskedSet set) {
    double[] scores = new double[set.size()];
    Arrays.setAll(scores, i -> set.score(i + 1));
    int ranks = Math.min(set.size() / 2, MOST_RANKS_AVERAGED);
    double mean = 0;
    for (int i = 0; i < ranks; i++) {
      mean +=
          magnitude(statistic, mask(set.hasLoneControl(), 1 + i * (set.size() / 2) / ranks, scores))
              / ranks;
    }
    return mean;
  }

  private static MaskedSet mask(boolean loneControl, int rank, double[] scores) {
    return loneControl ? MaskedSet.ofLoneControl(rank, scores) : MaskedSet.of(rank, scores);
  }

  /** Returns a set's magnitude, which must be finite. */
  public static double magnitude(MagnitudeStatistic statistic, MaskedSet set) {
    double magnitude = statistic.magnitude(set);
    if (!Double.isFinite(magnitude)) {
      throw new InvalidInputException(
          "The magnitude statistic '"
              + statistic.name()
              + "' gave "
              + magnitude
              + " for a set with scores from "
              + set.score(set.size())
              + " to "
              + set.score(1)
              + ". It must give a finite number for every set, tied ones included.");
    }
    return magnitude;
  }
}
