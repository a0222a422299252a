package org.subsieve.stats.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.SubgroupTest;

class SignedRankTest {
  @Property(seed = "1", tries = 300)
  void equalsEnumerationWithTiesZerosAndAnyOrder(
      @ForAll @Size(min = 1, max = 11) List<@IntRange(min = -5, max = 5) Integer> values,
      @ForAll @DoubleRange(min = 1, max = 6) double gamma) {
    double[] differences = values.stream().mapToDouble(value -> value).toArray();
    PValue found = Sample.of(differences).pValue(new SignedRank(), gamma);
    assertThat(found.exact()).isTrue();
    assertThat(found.value()).isCloseTo(enumerate(differences, gamma), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "signed-rank.csv", delimiter = ';')
  void equalsWilcoxTestOfR(String line) {
    double[] fields = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
    PValue found =
        Sample.of(Arrays.copyOfRange(fields, 1, fields.length)).pValue(new SignedRank(), 1);
    assertThat(found.exact()).isTrue();
    assertThat(found.value()).isCloseTo(fields[0], withinPercentage(1e-9));
  }

  @Test
  void isABinomialTailForABinaryOutcomeOfAnySize() {
    double[] differences =
        IntStream.range(0, 90_000).mapToDouble(i -> i < 40_300 ? 1 : i < 60_000 ? -1 : 0).toArray();
    PValue found = Sample.of(differences).pValue(new SignedRank(), 2);
    assertThat(found.exact()).isTrue();
    assertThat(found.value())
        .isCloseTo(
            new BinomialDistribution(60_000, 1.0 / 3).cumulativeProbability(19_700),
            withinPercentage(1e-6));
  }

  @Property(seed = "2", tries = 25)
  void isExactForAnyTiesAmong200Sets(
      @ForAll @IntRange(min = 1, max = 3000) int levels, @ForAll long seed) {
    double[] differences = draw(200, levels, 0.7, seed);
    PValue found = Sample.of(differences).pValue(new SignedRank(), 1.5);
    assertThat(found.exact()).isTrue();
    assertThat(found.value()).isCloseTo(convolve(differences, 1.5), withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"600, 2", "600, 3", "350, 4"})
  void staysExactForLargerGroupsWithFewDistinctGaps(int size, int levels) {
    double[] differences = draw(size, levels, 0.7, 3);
    PValue found = Sample.of(differences).pValue(new SignedRank(), 2);
    assertThat(found.exact()).isTrue();
    assertThat(found.value()).isCloseTo(convolve(differences, 2), withinPercentage(1e-8));
  }

  @Property(seed = "3", tries = 25)
  void saddlepointIsCloseToExactFromTheCentreToTheFarTail(
      @ForAll @IntRange(min = 6, max = 2000) int levels,
      @ForAll @DoubleRange(min = 0.4, max = 0.9) double share,
      @ForAll @DoubleRange(min = 1, max = 6) double gamma,
      @ForAll long seed) {
    double[] differences = draw(320, levels, share, seed);
    PValue found = Sample.of(differences).pValue(new SignedRank(), gamma);
    assertThat(found.value()).isCloseTo(convolve(differences, gamma), withinPercentage(1));
  }

  @Test
  void saddlepointIsMarkedAndFallsWithTheStatisticFromEndToEnd() {
    int size = 400;
    Sample sample = Sample.of(IntStream.rangeClosed(1, size).asDoubleStream().toArray());
    SubgroupTest.Prepared test = new SignedRank().prepare(sample.group(), 1);
    Sign[] signs = new Sign[size];
    Arrays.fill(signs, Sign.NEGATIVE);
    PValue last = test.pValue(signs);
    assertThat(last).isEqualTo(new PValue(1, false));
    for (int set = 0; set < size; set++) {
      signs[set] = Sign.POSITIVE;
      PValue next = test.pValue(signs);
      assertThat(next.value()).isLessThanOrEqualTo(last.value());
      last = next;
    }
    assertThat(last.value()).isCloseTo(Math.pow(0.5, size), withinPercentage(25));
  }

  @Test
  void saddlepointIsSmoothThroughTheMean() {
    Ties ties =
        MidRanks.of(Sample.of(IntStream.rangeClosed(1, 20_000).asDoubleStream().toArray()).group())
            .ties();
    SaddlepointTail tail = new SaddlepointTail(new RankBands(ties), 3);
    long mean = ties.total() / 4;
    for (long sum = mean - 5000; sum < mean + 5000; sum += 100) {
      // A deviation is 1.41 million, so each step adds 100 / 1.41e6 of the density 0.399.
      assertThat(tail.atMost(sum + 100) - tail.atMost(sum)).isCloseTo(2.82e-5, withinPercentage(5));
    }
  }

  @Property(seed = "4", tries = 50)
  void aPreparedTestGivesTheSameBitsWhateverItWasAskedBefore(@ForAll long seed) {
    Sample sample = Sample.of(draw(30, 12, 0.6, seed));
    SubgroupTest.Prepared shared = new SignedRank().prepare(sample.group(), 2);
    RandomStream random = KeyedRandom.of(seed).stream("signs");
    for (int call = 0; call < 5; call++) {
      Sign[] signs =
          Stream.generate(() -> Sign.of(random.nextGaussian())).limit(30).toArray(Sign[]::new);
      assertThat(shared.pValue(signs))
          .isEqualTo(new SignedRank().prepare(sample.group(), 2).pValue(signs));
    }
  }

  private static double[] draw(int size, int levels, double positiveShare, long seed) {
    RandomStream random = KeyedRandom.of(seed).stream("differences");
    return DoubleStream.generate(
            () -> (1 + random.nextInt(levels)) * (random.nextDouble() < positiveShare ? 1 : -1))
        .limit(size)
        .toArray();
  }

  /** The plain recursion over doubled ranks, with no shortcut. */
  private static double convolve(double[] differences, double gamma) {
    double[] ranks = new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray());
    double[] chances = {1};
    int observed = 0;
    for (int i = 0; i < ranks.length; i++) {
      int step = (int) (2 * ranks[i]);
      observed += differences[i] > 0 ? step : 0;
      double[] next = new double[chances.length + step];
      for (int sum = 0; sum < chances.length; sum++) {
        next[sum] += chances[sum] / (1 + gamma);
        next[sum + step] += chances[sum] * gamma / (1 + gamma);
      }
      chances = next;
    }
    return Arrays.stream(chances, observed, chances.length).sum();
  }

  private static double enumerate(double[] differences, double gamma) {
    double[] signed = Arrays.stream(differences).filter(value -> value != 0).toArray();
    double[] ranks = new double[signed.length];
    double observed = 0;
    for (int i = 0; i < signed.length; i++) {
      ranks[i] = 0.5;
      for (double other : signed) {
        ranks[i] += (1 + Math.signum(Math.abs(signed[i]) - Math.abs(other))) / 2;
      }
      observed += signed[i] > 0 ? ranks[i] : 0;
    }
    double tail = 0;
    for (int pattern = 0; pattern < 1 << signed.length; pattern++) {
      double sum = 0;
      double chance = 1;
      for (int i = 0; i < signed.length; i++) {
        boolean positive = (pattern >> i & 1) == 1;
        sum += positive ? ranks[i] : 0;
        chance *= (positive ? gamma : 1) / (1 + gamma);
      }
      tail += sum >= observed ? chance : 0;
    }
    return tail;
  }
}
