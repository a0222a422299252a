package org.subsieve.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The signed-rank test of a constant effect, for sets whose mirrors change with that effect. */
final class MirrorRankEvidence implements EffectSearch.Evidence {
  private final Leads leads;
  private final double[] gaps;

  /** The statistic does not depend on Γ, and searches at different Γs often meet. */
  private final Map<Double, RankSum> byEffect = new HashMap<>();

  private record RankSum(int informative, long negativeRanks) {}

  MirrorRankEvidence(Leads leads) {
    this.leads = leads;
    gaps = new double[leads.sets()];
  }

  @Override
  public double against(double effect, IntervalTail tail) {
    RankSum sum = byEffect.computeIfAbsent(effect, this::rankSum);
    return (tail.rankSumLimit(sum.informative()) + 0.5 - sum.negativeRanks())
        / tail.rankSumDeviation(Math.max(1, sum.informative()));
  }

  private RankSum rankSum(double effect) {
    int informative = 0;
    for (int set = 0; set < gaps.length; set++) {
      gaps[informative] = leads.signedGap(set, effect);
      informative += gaps[informative] == 0 ? 0 : 1;
    }
    Arrays.sort(gaps, 0, informative);
    long negativeRanks = 0;
    int first = 0;
    int last = informative - 1;
    while (first <= last) {
      if (gaps[first] + gaps[last] <= 0) {
        negativeRanks += last - first + 1;
        first++;
      } else {
        last--;
      }
    }
    return new RankSum(informative, negativeRanks);
  }
}
