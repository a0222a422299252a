package org.subsieve.stats.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.selection.Inversion;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.internal.scores.GapTest;

class SignedRankInversionTest {
  enum Shape {
    NORMAL,
    HEAVY_TAILED,
    TENTHS,
    MOSTLY_ZERO,
    TWO_CLUSTERS;

    double draw(RandomStream random) {
      double normal = random.nextGaussian();
      return switch (this) {
        case NORMAL -> normal;
        case HEAVY_TAILED -> normal * Math.exp(30 * random.nextGaussian());
        case TENTHS -> Math.rint(10 * normal) / 10 + 0.0;
        case MOSTLY_ZERO -> normal > 1 ? normal : 0;
        case TWO_CLUSTERS -> normal + 1e6 * random.nextInt(2);
      };
    }

    double[] sorted(int size, RandomStream random) {
      return DoubleStream.generate(() -> draw(random)).limit(size).sorted().toArray();
    }
  }

  @Property(seed = "1", tries = 200)
  void theSearchFindsTheAveragesOfTheFullList(
      @ForAll Shape shape, @ForAll @IntRange(min = 1, max = 700) int size, @ForAll long seed) {
    RandomStream random = KeyedRandom.of(seed).stream("differences");
    double[] differences = shape.sorted(size, random);
    double[] all = new double[size * (size + 1) / 2];
    for (int i = 0, next = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        all[next++] = differences[i] / 2 + differences[j] / 2;
      }
    }
    Arrays.sort(all);
    WalshAverages averages = new WalshAverages(differences);
    for (int ask = 0; ask < 20; ask++) {
      int limit = ask == 10 ? 0 : ask == 11 ? all.length - 1 : random.nextInt(all.length);
      assertThat(averages.lowerEnd(limit)).isEqualTo(all[limit]);
    }
  }

  @Property(seed = "2", tries = 200)
  void largerSetsAreRankedAsIfSortedAfreshAtEachEffect(
      @ForAll Shape shape, @ForAll @IntRange(min = 1, max = 60) int size, @ForAll long seed) {
    RandomStream random = KeyedRandom.of(seed).stream("differences");
    Sets sets =
        new Sets(
            Stream.generate(() -> shape.sorted(1 + random.nextInt(5), random))
                .limit(size)
                .toList());
    MirrorRankEvidence evidence = new MirrorRankEvidence(sets);
    RankSumLimits limits = new RankSumLimits(1.5, 0.05);
    for (int ask = 0; ask < 10; ask++) {
      double effect = shape.draw(random);
      List<Double> gaps = sets.signedGaps(effect);
      gaps.sort(Comparator.<Double>comparingDouble(Math::abs).thenComparing(gap -> gap < 0));
      long negativeRanks = 0;
      for (int rank = 1; rank <= gaps.size(); rank++) {
        negativeRanks += gaps.get(rank - 1) < 0 ? rank : 0;
      }
      assertThat(evidence.against(effect, limits))
          .isEqualTo(
              (limits.limit(gaps.size()) + 0.5 - negativeRanks)
                  / limits.deviation(Math.max(1, gaps.size())));
    }
  }

  @Property(seed = "3", tries = 200)
  void aShortcutByGapsGivesTheBitsOfItsTest(
      @ForAll Shape shape, @ForAll @IntRange(min = 1, max = 700) int size, @ForAll long seed) {
    RandomStream random = KeyedRandom.of(seed).stream("scores");
    int units = 2 + random.nextInt(3);
    Sample sample =
        Sample.ofSets(
            false,
            Stream.generate(
                    () -> DoubleStream.generate(() -> shape.draw(random)).limit(units).toArray())
                .limit(size)
                .toList());
    List<MaskedSet> sets = sample.group().sets();
    double[] gaps = new double[size];
    Arrays.setAll(gaps, set -> sample.signs().get(set).value() * sets.get(set).gap());
    for (SubgroupTest test : List.of(new SignedRank(), new ExactRank())) {
      Optional<GapTest> shortcut = GapTest.of(test, sets.subList(0, size / 2), units == 2);
      assertThat(shortcut.isPresent() || (units > 2 && test instanceof ExactRank)).isTrue();
      for (double gamma : shortcut.isPresent() ? new double[] {1, 1.7} : new double[0]) {
        assertThat(shortcut.orElseThrow().pValues(gaps).apply(gamma))
            .isEqualTo(sample.pValue(test, gamma));
      }
    }
  }

  @Example
  void aTestThatBorrowsTheInversionHasNoShortcut() {
    assertThat(new SignedRankInversion().gapTest(new HuberM(), List.of(), true)).isEmpty();
  }

  private record Sets(List<double[]> bySet) implements Inversion.Differences {
    List<Double> signedGaps(double effect) {
      List<Double> gaps = new ArrayList<>();
      for (double[] set : bySet) {
        int ahead = (int) Arrays.stream(set).filter(difference -> difference > effect).count();
        if (2 * ahead != set.length) {
          gaps.add(set[2 * ahead > set.length ? ahead - 1 : ahead] - effect);
        }
      }
      gaps.removeIf(gap -> gap == 0);
      return gaps;
    }

    @Override
    public int sets() {
      return bySet.size();
    }

    @Override
    public int count(int set) {
      return bySet.get(set).length;
    }

    @Override
    public double get(int set, int place) {
      return bySet.get(set)[place];
    }

    @Override
    public double[] pooled() {
      return bySet.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    @Override
    public double scale() {
      return 1;
    }
  }
}
