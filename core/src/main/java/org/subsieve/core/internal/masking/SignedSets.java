package org.subsieve.core.internal.masking;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.core.internal.sets.SetLayout;
import org.subsieve.internal.Indices;
import org.subsieve.internal.Orders;

/**
 * Sets under one scoring, split into what may be seen and the secret sign. They are masked afresh
 * when asked for, since millions of objects would burden the garbage collector.
 */
public final class SignedSets {
  private static final int MOST_RANKS_AVERAGED = 16;

  private final int[] starts;
  private final double[] scores;

  /** The lone unit's rank in each set, negated if it is a control. */
  private final int[] ranks;

  private final Memo<MagnitudeStatistic, double[]> magnitudes = new Memo<>();

  /** Kept from the first pass over the masked sets. */
  private volatile double @Nullable [] signedGaps;

  private SignedSets(int[] starts, double[] scores, int[] ranks) {
    this.starts = starts;
    this.scores = scores;
    this.ranks = ranks;
  }

  /** Takes scores by slot, which must be finite and must not change. */
  static SignedSets of(SetLayout layout, double[] scores, KeyedRandom ties) {
    for (double score : scores) {
      if (!Double.isFinite(score)) {
        throw new InvalidInputException(
            "The outcomes are too large to compute with. Divide them by a power of ten.");
      }
    }
    int[] ranks = new int[layout.setCount()];
    for (int set = 0; set < ranks.length; set++) {
      ranks[set] = rank(layout, scores, set, ties);
    }
    return new SignedSets(layout.sharedStarts(), scores, ranks);
  }

  /** Takes scores by slot, in which NaN takes a unit out of its set. */
  static SignedSets withOmissions(SetLayout layout, double[] scores, KeyedRandom ties) {
    int[] ranks = new int[layout.setCount()];
    int[] starts = new int[ranks.length + 1];
    double[] kept = new double[scores.length];
    for (int set = 0; set < ranks.length; set++) {
      int end = starts[set];
      for (int slot = layout.start(set); slot < layout.end(set); slot++) {
        if (Double.isFinite(scores[slot])) {
          kept[end++] = scores[slot];
        }
      }
      int lone = layout.loneSlot(set);
      if (end - starts[set] < 2 || Double.isNaN(scores[lone])) {
        // A tied pair stands for it, which has no sign.
        end = starts[set] + 2;
        Arrays.fill(kept, starts[set], end, 0);
        ranks[set] = layout.treated(lone) ? 1 : -1;
      } else {
        ranks[set] = rank(layout, scores, set, ties);
      }
      starts[set + 1] = end;
    }
    return new SignedSets(starts, kept, ranks);
  }

  private static int rank(SetLayout layout, double[] scores, int set, KeyedRandom ties) {
    int lone = layout.loneSlot(set);
    int higher = 0;
    int tied = 0;
    for (int slot = layout.start(set), end = layout.end(set); slot < end; slot++) {
      higher += scores[slot] > scores[lone] ? 1 : 0;
      tied += scores[slot] == scores[lone] ? 1 : 0;
    }
    // Files list the treated unit first, so only a random draw may settle a tie.
    int rank = 1 + higher + (tied == 1 ? 0 : ties.stream(layout.key(set)).nextInt(tied));
    return layout.treated(lone) ? rank : -rank;
  }

  /** Returns some of the sets, in that order. */
  public SignedSets subset(int[] sets) {
    int[] moved = Indices.startsOfRuns(starts, sets);
    return new SignedSets(
        moved,
        Indices.pick(scores, Indices.inRuns(starts, sets, moved)),
        Indices.pick(ranks, sets));
  }

  /**
   * Returns some of the sets in the order of a masked group. Equal magnitudes keep their order,
   * which is a keyed random one.
   */
  public int[] ranked(int[] sets, MagnitudeStatistic statistic) {
    double[] keys = Indices.pick(magnitudes(statistic), sets);
    double[] gaps = Indices.pick(signedGaps(), sets);
    for (int i = 0; i < keys.length; i++) {
      keys[i] = gaps[i] == 0 ? Double.POSITIVE_INFINITY : -keys[i];
    }
    return Indices.pick(sets, Orders.ascending(keys));
  }

  public MaskedSet[] masked() {
    MaskedSet[] masked = new MaskedSet[ranks.length];
    forEach((one, set) -> masked[set] = one);
    return masked;
  }

  /** Returns the signs, given what {@link #masked} returned. */
  public Sign[] signs(MaskedSet[] masked) {
    Sign[] signs = new Sign[masked.length];
    for (int set = 0; set < masked.length; set++) {
      signs[set] = sign(masked[set], set);
    }
    return signs;
  }

  /** Returns each set's gap times its sign. The caller must not change them. */
  public double[] signedGaps() {
    double[] known = signedGaps;
    return known != null ? known : measure((masked, set) -> {});
  }

  /** Returns each set's magnitude. The caller must not change them. */
  public double[] magnitudes(MagnitudeStatistic statistic) {
    return magnitudes.get(
        statistic,
        () -> {
          double[] values = new double[ranks.length];
          measure((masked, set) -> values[set] = checked(statistic, masked));
          return values;
        });
  }

  /** Returns each set's magnitude averaged over the ranks, which says nothing of the true rank. */
  public double[] rankFreeMagnitudes(MagnitudeStatistic statistic) {
    double[] averages = new double[ranks.length];
    forEach((masked, set) -> averages[set] = averageOverRanks(statistic, masked));
    return averages;
  }

  /** Returns the signed gaps, and shows each set to the caller on the way. */
  private double[] measure(ObjIntConsumer<MaskedSet> action) {
    double[] gaps = new double[ranks.length];
    forEach(
        (masked, set) -> {
          gaps[set] = sign(masked, set).value() * masked.gap();
          action.accept(masked, set);
        });
    signedGaps = gaps;
    return gaps;
  }

  private void forEach(ObjIntConsumer<MaskedSet> action) {
    double[] own = new double[2];
    for (int set = 0; set < ranks.length; set++) {
      int start = starts[set];
      own = own.length == starts[set + 1] - start ? own : new double[starts[set + 1] - start];
      for (int i = 0; i < own.length; i++) {
        own[i] = scores[start + i];
      }
      action.accept(mask(ranks[set] < 0, Math.abs(ranks[set]), own), set);
    }
  }

  private Sign sign(MaskedSet masked, int set) {
    if (!masked.isInformative()) {
      return Sign.NONE;
    }
    return masked.loneRank(Sign.POSITIVE) == Math.abs(ranks[set]) ? Sign.POSITIVE : Sign.NEGATIVE;
  }

  private static double averageOverRanks(MagnitudeStatistic statistic, MaskedSet set) {
    double[] scores = new double[set.size()];
    Arrays.setAll(scores, i -> set.score(i + 1));
    int ranks = Math.min(set.size() / 2, MOST_RANKS_AVERAGED);
    double mean = 0;
    for (int i = 0; i < ranks; i++) {
      mean +=
          checked(statistic, mask(set.hasLoneControl(), 1 + i * (set.size() / 2) / ranks, scores))
              / ranks;
    }
    return mean;
  }

  private static MaskedSet mask(boolean loneControl, int rank, double[] scores) {
    return loneControl ? MaskedSet.ofLoneControl(rank, scores) : MaskedSet.of(rank, scores);
  }

  private static double checked(MagnitudeStatistic statistic, MaskedSet set) {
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
