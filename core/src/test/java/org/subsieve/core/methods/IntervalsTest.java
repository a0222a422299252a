package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.Alternative;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.result.Interval;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Run;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.core.Analysis;

class IntervalsTest {
  private static final Analysis BH = Runs.GIVEN.withMethods("bh").withIntervals(true);

  @ParameterizedTest
  @CsvFileSource(resources = "intervals.csv", delimiter = ';')
  void equalWilcoxTestOfR(String line) {
    double[] fields = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
    Interval found =
        only(
            BH.withAlpha(fields[0]),
            StudyBuilder.pairs(Arrays.copyOfRange(fields, 4, fields.length)));
    assertThat(found.lower()).isCloseTo(fields[1], within(1e-12));
    assertThat(found.upper()).isCloseTo(fields[2], within(1e-12));
    assertThat(found.estimate()).isCloseTo(fields[3], within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "signed-rank, 2, 25, 1, false",
    "signed-rank, 2, 40, 2, false",
    "signed-rank, 2, 260, 4, false",
    "signed-rank, 3, 40, 1.5, false",
    "signed-rank, 4, 30, 1, false",
    "signed-rank, 5, 30, 2, true",
    "huber-m, 2, 25, 2, false",
    "huber-m, 3, 30, 1.5, false",
    "huber-m, 4, 30, 1.5, true"
  })
  void holdJustTheEffectsOnAGridThatTheTestDoesNotReject(
      String test, int setSize, int sets, double gamma, boolean loneControls) {
    StudyBuilder drawn =
        StudyBuilder.simulated(
            KeyedRandom.of(sets).stream(test), new double[] {0.7}, sets, setSize, 1, y -> y);
    StudyBuilder study = loneControls ? drawn.swapped() : drawn;
    Analysis analysis = BH.withTest(test).withGammas(gamma);
    Interval found = only(analysis, study);
    Analysis twoSided = analysis.withIntervals(false).withAlternative(Alternative.TWO_SIDED);
    double tolerance = (found.upper() - found.lower()) / 200;
    DoubleStream nearEnds =
        DoubleStream.of(
            found.lower() - tolerance,
            found.lower() + tolerance,
            found.upper() - tolerance,
            found.upper() + tolerance);
    DoubleStream.concat(nearEnds, IntStream.rangeClosed(-25, 25).mapToDouble(step -> step / 10.0))
        .forEach(
            effect ->
                assertThat(
                        Runs.run(twoSided.run(study.less(effect).build()), 0)
                                .verdicts()
                                .get(0)
                                .pValue()
                                .value()
                            > 0.1)
                    .as("%s keeps %s", found, effect)
                    .isEqualTo(found.lower() <= effect && effect <= found.upper()));
  }

  @Property(seed = "1", tries = 60)
  void endsAreTheWalshAveragesThatEnumerationGivesWhateverTheTies(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int pairs) {
    RandomStream random = KeyedRandom.of(seed).stream("pairs");
    double[] differences =
        DoubleStream.generate(() -> Math.rint(2 * random.nextGaussian() / random.nextDouble()))
            .limit(pairs)
            .toArray();
    double[] averages =
        IntStream.range(0, pairs)
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.rangeClosed(0, i)
                        .mapToDouble(j -> (differences[i] + differences[j]) / 2))
            .sorted()
            .toArray();
    StudyBuilder study = StudyBuilder.pairs(differences, new double[] {-17, -18});
    for (Run run :
        Runs.method(BH.withAlpha(0.3).withGammas(1, 1.3, 2).run(study.build()), 0).runs()) {
      Interval found = run.verdicts().get(0).intervals().get(0);
      double[] chances = new double[averages.length + 1];
      for (long negatives = 0; negatives < 1 << pairs; negatives++) {
        BitSet ranks = BitSet.valueOf(new long[] {negatives << 1});
        chances[ranks.stream().sum()] +=
            Math.pow(run.gamma(), pairs - ranks.cardinality()) / Math.pow(1 + run.gamma(), pairs);
      }
      Arrays.parallelPrefix(chances, Double::sum);
      int rejected =
          (int) Arrays.stream(chances).filter(tail -> tail <= (1 - found.level()) / 2).count();
      assertThat(found.lower())
          .isEqualTo(rejected == 0 ? Double.NEGATIVE_INFINITY : averages[rejected - 1]);
      assertThat(found.upper())
          .isEqualTo(
              rejected == 0 ? Double.POSITIVE_INFINITY : averages[averages.length - rejected]);
      assertThat(found.estimate())
          .isEqualTo((averages[(averages.length - 1) / 2] + averages[averages.length / 2]) / 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "signed-rank, 2, 400",
    "signed-rank, 3, 60",
    "signed-rank, 4, 400",
    "huber-m, 2, 30",
    "huber-m, 3, 60"
  })
  void theEstimateIsWhereTheTestChangesSides(String test, int setSize, int sets) {
    StudyBuilder study =
        StudyBuilder.simulated(
            KeyedRandom.of(sets).stream(test), new double[] {0.7}, sets, setSize, 1, Math::exp);
    Analysis analysis = BH.withTest(test);
    Interval found = only(analysis, study);
    double tolerance = (found.upper() - found.lower()) / 50;
    assertThat(pValue(analysis, study.less(found.estimate() - tolerance))).isLessThan(0.5);
    assertThat(pValue(analysis, study.less(found.estimate() + tolerance))).isGreaterThan(0.5);
  }

  @Property(seed = "3", tries = 400)
  void holdTheirEstimateWhateverTheSkewAndTheTies(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 5) int setSize,
      @ForAll @IntRange(min = 1, max = 40) int sets,
      @ForAll @IntRange(max = 2) int kind,
      @ForAll boolean byRanks) {
    List<DoubleUnaryOperator> outcomes =
        List.of(y -> Math.exp(2 * y), y -> Math.rint(Math.exp(y)), y -> y > 0 ? 1 : 0);
    StudyBuilder study =
        StudyBuilder.simulated(
            KeyedRandom.of(seed).stream("skew"),
            new double[] {0, 0},
            sets,
            setSize,
            1,
            outcomes.get(kind));
    // A set that differs keeps the outcome from being constant, which is refused.
    study.add(1, false, 1, 0);
    assertThat(first(BH.withTest(byRanks ? "signed-rank" : "huber-m"), study.build()))
        .allSatisfy(found -> assertThat(found.estimate()).isBetween(found.lower(), found.upper()));
  }

  @ParameterizedTest
  @CsvSource({
    "signed-rank, 2, 4, 1",
    "signed-rank, 3, 4, 1",
    "huber-m, 2, 2, 1",
    "signed-rank, 2, 300, 1000"
  })
  void areInfiniteWhereTheTestCannotReject(String test, int setSize, int sets, double gamma) {
    StudyBuilder study =
        StudyBuilder.simulated(
            KeyedRandom.of(1).stream("few"), new double[] {5}, sets, setSize, 1, y -> y);
    Interval found = only(BH.withTest(test).withGammas(gamma), study);
    assertThat(found.lower()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(found.upper()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.1", "3, 0.1", "2, 0.333333333333", "3, 0.333333333333"})
  void holdTheEffectItselfWhenMostDifferencesEqualIt(int setSize, double unit) {
    StudyBuilder study =
        StudyBuilder.simulated(
            KeyedRandom.of(1).stream("ties"),
            new double[] {2 * unit},
            150,
            setSize,
            1,
            y -> unit * (1 + Math.rint(y / 3)));
    Interval found = only(BH, study);
    assertThat(2 * unit).isBetween(found.lower(), found.upper());
    assertThat(found.upper() - found.lower()).isLessThan(unit);
  }

  @Test
  void aBinaryOutcomeGetsAnIntervalForItsMeanDifference() {
    StudyBuilder study = new StudyBuilder();
    IntStream.range(0, 1000)
        .forEach(set -> study.add(0, false, set < 150 ? 1 : 0, set >= 950 ? 1 : 0));
    // The textbook 90% interval for paired proportions is 0.1 ± 1.645 × √(0.19/1000) ± 1/1000.
    Interval found = only(BH, study);
    assertThat(found.estimate()).isEqualTo(0.1);
    assertThat(found.lower()).isCloseTo(0.0763, within(2e-4));
    assertThat(found.upper()).isCloseTo(0.1237, within(2e-4));
    assertThat(found.guaranteed()).isFalse();
    assertThat(only(BH.withGammas(2.5), study).lower()).isNegative();
  }

  @Test
  void widenWithSelectionAndAreGuaranteedOnlyWhereProved() {
    StudyBuilder study =
        StudyBuilder.simulated(
            KeyedRandom.of(1).stream("levels"), new double[] {4, 4, -4, -4, -4}, 30, 2, 1, y -> y);
    List<Interval> intervals = first(BH, study.build());
    assertThat(intervals).extracting(Interval::level).containsExactly(0.96, 0.96, 0.9, 0.9, 0.9);
    assertThat(intervals)
        .extracting(Interval::guaranteed)
        .containsExactly(true, true, false, false, false);
    assertThat(
            first(Runs.LEARNED.withIntervals(true).withMethods("split"), study.build())
                .get(0)
                .guaranteed())
        .isTrue();
    for (Analysis unproved :
        List.of(
            BH.withMethods("graded"),
            BH.withMethods("closed"),
            BH.withTest("huber-m"),
            BH.withAdjustment(true),
            BH.withAlternative(Alternative.TWO_SIDED),
            Runs.LEARNED.withIntervals(true).withMethods("bh"))) {
      assertThat(first(unproved, study.build())).noneMatch(Interval::guaranteed);
    }
    for (int[] shape : new int[][] {{201, 2}, {30, 3}}) {
      StudyBuilder other =
          StudyBuilder.simulated(
              KeyedRandom.of(1).stream("shape"), new double[] {4}, shape[0], shape[1], 1, y -> y);
      assertThat(only(BH, other).guaranteed()).isFalse();
    }
  }

  @Test
  void areInEachOutcomesUnitsWhateverTheNullAndTheDirection() {
    StudyBuilder study = StudyBuilder.pairs(new double[] {-1, 2, 3, 5, 8, 13, 21, 34});
    Interval plain = only(BH, study);
    Result result =
        BH.withNullEffects(2.5, -1)
            .withAlternative(Alternative.LESS)
            .run(study.buildWith(List.of(y -> -10 * y)));
    assertThat(Runs.run(result, 0).verdicts().get(0).intervals())
        .containsExactly(
            new Interval(plain.estimate(), plain.lower(), plain.upper(), 0.9, false),
            new Interval(
                -10 * plain.estimate(), -10 * plain.upper(), -10 * plain.lower(), 0.9, false));
  }

  @Property(seed = "2", tries = 40)
  void doNotDependOnTheOtherGammasOfTheGrid(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int setSize) {
    MatchedStudy study =
        StudyBuilder.simulated(
                KeyedRandom.of(seed).stream("grid"), new double[] {1}, 25, setSize, 1, y -> y)
            .build();
    assertThat(Runs.method(BH.withGammas(1, 1.2, 1.5).run(study), 0).at(1.5))
        .isEqualTo(Runs.run(BH.withGammas(1.5).run(study), 0));
  }

  @ParameterizedTest
  @CsvSource({"bh, true, 2, false", "bh, true, 3, true", "graded, false, 2, false"})
  void holdTheFalseCoverageRate(String method, boolean given, int setSize, boolean discrete) {
    SummaryStatistics missed =
        FalseCoverage.measure(
            new FalseCoverage.Scenario(method, given, setSize, discrete, 1, 1), 150);
    assertThat(missed.getMean()).isPositive().isLessThan(0.1 + 3 * Runs.standardError(missed));
  }

  @Test
  void missTooOftenWhenATreeHasFittedTheEffectsThemselves() {
    // With a large effect a pair's gap is its difference, so the tree sorts pairs by their noise.
    SummaryStatistics missed =
        FalseCoverage.measure(new FalseCoverage.Scenario("bh", false, 2, false, 3, 1), 40);
    assertThat(missed.getMean()).isGreaterThan(0.1 + 3 * Runs.standardError(missed));
  }

  private static double pValue(Analysis analysis, StudyBuilder study) {
    return Runs.run(analysis.run(study.build()), 0).verdicts().get(0).pValue().value();
  }

  private static Interval only(Analysis analysis, StudyBuilder study) {
    return first(analysis, study.build()).get(0);
  }

  private static List<Interval> first(Analysis analysis, MatchedStudy study) {
    return Runs.run(analysis.run(study), 0).verdicts().stream()
        .map(verdict -> verdict.intervals().get(0))
        .toList();
  }
}
