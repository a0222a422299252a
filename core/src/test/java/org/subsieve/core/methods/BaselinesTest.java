package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.Guarantee;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.result.Grouping;
import org.subsieve.api.result.MethodResult;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Run;
import org.subsieve.api.result.Subgroup;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.core.Analysis;

class BaselinesTest {
  private static final Analysis DEEP_TREE =
      Runs.LEARNED
          .withSetting("ctree.min-criterion", "0")
          .withSetting("ctree.min-bucket", "5")
          .withSetting("ctree.min-split", "10");

  @ParameterizedTest
  @CsvSource({
    "bh, FINITE_SAMPLE",
    "storey, FINITE_SAMPLE",
    "closed, FINITE_SAMPLE",
    "split, FINITE_SAMPLE",
    "bh-bonferroni, FINITE_SAMPLE",
    "bh-fisher, FINITE_SAMPLE",
    "pscreen, NONE",
    "pscreen-mirror, NONE"
  })
  void findsClearEffectsAndExplainsAnEmptySelection(String method, Guarantee guarantee) {
    RandomStream random = KeyedRandom.of(1).stream("study");
    double[] effects = IntStream.range(0, 16).mapToDouble(group -> group < 12 ? 9 : -0.8).toArray();
    MatchedStudy study = StudyBuilder.simulated(random, effects, 40, 2, 1, y -> y).build();
    Result result = Runs.GIVEN.withMethods(method).withGammas(1, 1000).run(study);
    assertThat(Runs.selected(result, 0).stream().toArray())
        .isEqualTo(IntStream.range(0, 12).toArray());
    assertThat(Runs.run(result, 0).guarantee()).isEqualTo(guarantee);
    assertThat(Runs.method(result, 0).at(1000).whyNone()).containsPattern("[0-9]");
  }

  @Test
  void combinesOutcomesThatAreTestedOneByOne() {
    // Five positive pairs give 1/32 and five negative ones 1: Bonferroni 1/16, Fisher (1 + log
    // 32)/32.
    MatchedStudy study =
        StudyBuilder.pairs(new double[] {1, 2, 3, 4, 5}).buildWith(List.of(y -> -y));
    Analysis analysis = Runs.GIVEN.withMethods("bh-bonferroni", "bh-fisher");
    assertThat(Runs.run(analysis.withAlpha(0.06).run(study), 0).whyNone()).contains("0.0625");
    Result result = analysis.run(study);
    assertThat(Runs.run(result, 0).selectedCount()).isEqualTo(1);
    assertThat(Runs.run(result, 1).whyNone()).contains("is 0.14,");
    assertThat(Runs.run(result, 1).guarantee()).isEqualTo(Guarantee.NONE);
  }

  @Test
  void theMTestMakesTheGuaranteeAsymptotic() {
    Run run =
        Runs.run(
            Runs.GIVEN
                .withMethods("bh")
                .withTest("huber-m")
                .run(StudyBuilder.pairs(new double[] {1, 2, 3, 4, 5}).build()),
            0);
    assertThat(run.guarantee()).isEqualTo(Guarantee.ASYMPTOTIC);
    assertThat(run.selectedCount()).isEqualTo(1);
  }

  @Test
  void splittingHoldsTheFdrWithAnOverfittedTree() {
    Analysis analysis = DEEP_TREE.withMethods("split").withGammas(1.5);
    int studies = 500;
    int errors = 0;
    int leaves = 0;
    for (int seed = 0; seed < studies; seed++) {
      Result result =
          analysis
              .withSeed(seed)
              .run(
                  StudyBuilder.simulated(
                          KeyedRandom.of(seed).stream("null"), new double[1], 200, 2, 1.5, y -> y)
                      .build());
      errors += Runs.selected(result, 0).isEmpty() ? 0 : 1;
      leaves += Runs.run(result, 0).verdicts().size();
    }
    assertThat(leaves).isGreaterThan(4 * studies);
    assertThat((double) errors / studies)
        .isPositive()
        .isLessThan(0.1 + 3 * Math.sqrt(0.09 / studies));
  }

  @Property(seed = "1", tries = 20)
  void splittingLearnsNothingFromTheSetsThatItTests(@ForAll long seed) {
    RandomStream random = KeyedRandom.of(seed).stream("study");
    double[] differences = DoubleStream.generate(random::nextGaussian).limit(120).toArray();
    Analysis analysis = DEEP_TREE.withMethods("split").withSeed(seed);
    Function<double[], Grouping> grouping =
        values -> Runs.method(analysis.run(StudyBuilder.pairs(values).build()), 0).grouping();
    Grouping before = grouping.apply(differences);
    int[] tested =
        IntStream.range(0, 120)
            .filter(set -> before.subgroupOf(set) != Partition.LEFT_OUT)
            .toArray();
    assertThat(tested).hasSize(60);
    Arrays.stream(tested).forEach(set -> differences[set] = 9 * random.nextGaussian());
    Grouping after = grouping.apply(differences);
    assertThat(after.subgroups().stream().map(Subgroup::rule))
        .isEqualTo(before.subgroups().stream().map(Subgroup::rule).toList());
    assertThat(IntStream.range(0, 120))
        .allMatch(set -> after.subgroupOf(set) == before.subgroupOf(set));
  }

  @Property(seed = "2", tries = 16)
  void rowOrderAndThreadsChangeNoSelectionPValueOrInterval(
      @ForAll long seed, @ForAll boolean huber) {
    RandomStream random = KeyedRandom.of(seed).stream("study");
    StudyBuilder study =
        StudyBuilder.simulated(
            random, Runs.effects(4, 2, 2), 15, 2 + random.nextInt(3), 1, Math::rint);
    Analysis analysis =
        DEEP_TREE
            .withAlpha(0.3)
            .withGammas(1, 1.5)
            .withIntervals(true)
            .withTest(huber ? "huber-m" : "signed-rank")
            .withScorer("magnitude")
            .withMethods(
                "bh",
                "storey",
                "closed",
                "split",
                "pscreen",
                "pscreen-mirror",
                "bh-fisher",
                "np-cc",
                "np-ccfull");
    Function<Result, List<List<Run>>> runs =
        result -> result.findings().get(0).methods().stream().map(MethodResult::runs).toList();
    assertThat(runs.apply(analysis.withThreads(2).run(study.shuffled(random).build())))
        .isEqualTo(runs.apply(analysis.run(study.build())));
  }
}
