package org.subsieve.stats.sensitivity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.selection.Inversion;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.internal.scores.GapTest;
import org.subsieve.internal.search.EffectSearch;

/** Inverts the signed-rank test: by Walsh averages for pairs, and by a search for larger sets. */
final class SignedRankInversion implements Inversion, GapTest.Source {
  private final Map<Tail, RankSumLimits> limitsByTail = new ConcurrentHashMap<>();

  private record Tail(double gamma, double level) {}

  @Override
  public LowerEnd prepare(Differences differences) {
    int sets = differences.sets();
    if (differences.pooled().length > sets) {
      MirrorRankEvidence evidence = new MirrorRankEvidence(differences);
      return new EffectSearch(
          differences, (gamma, level) -> effect -> evidence.against(effect, limits(gamma, level)));
    }
    WalshAverages averages = new WalshAverages(differences.pooled());
    return new LowerEnd() {
      @Override
      public double at(double gamma, double level) {
        return averages.lowerEnd(limits(gamma, level).limit(sets));
      }

      @Override
      public boolean isExact() {
        return sets <= RankSumLimits.MOST_SETS;
      }
    };
  }

  @Override
  public Optional<GapTest> gapTest(SubgroupTest test, List<MaskedSet> some, boolean allPairs) {
    if (test instanceof SignedRank) {
      return Optional.of(SignedRank::pValues);
    }
    return test instanceof ExactRank && (allPairs || ExactRank.ruleOutUpperGroups(some))
        ? Optional.of(ExactRank::pValues)
        : Optional.empty();
  }

  private RankSumLimits limits(double gamma, double level) {
    return limitsByTail.computeIfAbsent(
        new Tail(gamma, level), unused -> new RankSumLimits(gamma, level));
  }
}
