package org.subsieve.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.subsieve.internal.Orders;

/** The signed-rank test of a constant effect, for sets whose mirrors change with that effect. */
final class MirrorRankEvidence implements EffectSearch.Evidence {
  private final Leads leads;

  /** The statistic does not depend on Γ, and searches at different Γs often meet. */
  private final Map<Double, RankSum> byEffect = new HashMap<>();

  private record RankSum(int informative, long negativeRanks) {}

  MirrorRankEvidence(Leads leads) {
    this.leads = leads;
  }

  @Override
  public double against(double effect, IntervalTail tail) {
    RankSum sum = byEffect.computeIfAbsent(effect, this::rankSum);
    return (tail.rankSumLimit(sum.informative()) + 0.5 - sum.negativeRanks())
        / tail.rankSumDeviation(Math.max(1, sum.informative()));
  }

  private RankSum rankSum(double effect) {
    // The bits of a gap sort as it does, and a last bit ranks a negative one above its equals.
    long[] keys = new long[leads.sets()];
    int informative = 0;
    for (int set = 0; set < keys.length; set++) {
      long bits = Double.doubleToRawLongBits(leads.signedGap(set, effect));
      keys[informative] = Long.rotateLeft(bits, 1) ^ Long.MIN_VALUE;
      informative += (bits << 1) == 0 ? 0 : 1;
    }
    int[] order = Orders.ascending(Arrays.copyOf(keys, informative));
    long negativeRanks = 0;
    for (int rank = 1; rank <= informative; rank++) {
      negativeRanks += rank * (keys[order[rank - 1]] & 1);
    }
    return new RankSum(informative, negativeRanks);
  }
}
