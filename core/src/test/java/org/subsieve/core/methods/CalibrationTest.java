package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.Guarantee;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Verdict;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.core.Analysis;

class CalibrationTest {
  private static final Analysis AGAINST_BRUTE_FORCE =
      Runs.GIVEN
          .withPlugin(() -> new BruteForceCalibrator("light", false))
          .withPlugin(() -> new BruteForceCalibrator("full", true));

  @ParameterizedTest
  @CsvSource({
    "np, magnitude, 1, 200",
    "np, magnitude, 0.5, 200",
    "max, magnitude, 1, 100",
    "np, mixture, 1, 60",
    "np, mixture, 0.5, 30"
  })
  void addsWhatTheDefinitionOfEDoes(String base, String scorer, String keepFraction, int studies) {
    Analysis analysis =
        AGAINST_BRUTE_FORCE
            .withScorer(scorer)
            .withSetting(base + ".keep-fraction", keepFraction)
            .withMethods(base, base + "-cc", base + "-light", base + "-ccfull", base + "-full");
    int added = 0;
    int addedOnlyByFull = 0;
    for (int seed = 0; seed < studies; seed++) {
      RandomStream random = KeyedRandom.of(seed).stream("study");
      int groups = 1 + random.nextInt(12);
      double alpha = 0.1 + 0.1 * random.nextInt(5);
      MatchedStudy study =
          StudyBuilder.simulated(
                  random,
                  Runs.effects(groups, random.nextInt(groups + 1), 3),
                  2 + random.nextInt(4),
                  2 + random.nextInt(2),
                  1,
                  y -> Math.rint(2 * y))
              .build();
      Result result = analysis.withAlpha(alpha).withGammas(1 + 0.5 * random.nextInt(3)).run(study);
      BitSet screened = Runs.selected(result, 0);
      BitSet light = Runs.selected(result, 2);
      BitSet tried = Runs.selected(result, 4);
      List<Verdict> verdicts = Runs.run(result, 0).verdicts();
      IntStream.range(0, groups)
          .filter(group -> !light.get(group) && verdicts.get(group).pValue().value() > alpha)
          .forEach(tried::clear);
      assertThat(Runs.selected(result, 1)).as("cc, study %d", seed).isEqualTo(light);
      assertThat(Runs.selected(result, 3)).as("ccfull, study %d", seed).isEqualTo(tried);
      assertThat(screened.stream()).allMatch(group -> light.get(group) && tried.get(group));
      added += light.cardinality() - screened.cardinality();
      addedOnlyByFull += (int) tried.stream().filter(group -> !light.get(group)).count();
    }
    assertThat(added).isPositive();
    assertThat(addedOnlyByFull).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"3, 3, 4, 1", "6, 4, 8, 1", "6, 4, 8, 0.5"})
  void gainsPowerWithFewSubgroups(int groups, int affected, String q, String keepFraction) {
    // cc can add a subgroup only if a pattern's chance, 1/2^q, fits its share of α.
    CalibrationPower.Scenario few =
        new CalibrationPower.Scenario(groups, affected, 10, 2, 1, q, keepFraction);
    List<CalibrationPower.Rates> rates = CalibrationPower.measure(few, "magnitude", 150);
    for (int calibrated = 1; calibrated <= 2; calibrated++) {
      assertThat(rates.get(calibrated).power().getMean())
          .isGreaterThan(rates.get(0).power().getMean() + 0.05);
    }
  }

  @Test
  void addsALoneSubgroupJustWhenItsBudgetCoversItsChance() {
    // Four representatives at Γ = 1: the budget is α × 11/5 × 5/16, and all four are positive with
    // chance 1/16, so α = 1/11 balances exactly. The sets beyond them make the p-value underflow.
    MatchedStudy study =
        StudyBuilder.pairs(IntStream.rangeClosed(1, 3000).asDoubleStream().toArray()).build();
    Analysis analysis = Runs.GIVEN.withMethods("np-cc", "np-ccfull");
    Result balanced = analysis.withAlpha(1.0 / 11).run(study);
    assertThat(Runs.run(balanced, 0).verdicts().get(0).pValue().value()).isZero();
    assertThat(Runs.run(balanced, 0).notes())
        .containsExactly("Calibration added 1 subgroup to the 0 that screening selected.");
    assertThat(Runs.run(balanced, 0).guarantee()).isEqualTo(Guarantee.FINITE_SAMPLE);
    assertThat(Runs.run(balanced, 1).selectedCount()).isEqualTo(1);
    assertThat(Runs.run(balanced, 1).notes())
        .anyMatch(note -> note.contains("cc, was used for 1 subgroup with more than 10"));
    assertThat(Runs.run(analysis.withAlpha(0.0909).run(study), 0).whyNone())
        .contains("calibration found no subgroup", "needs at least");
  }

  @Test
  void refusesGradedSignsAndTooManyRepresentatives() {
    MatchedStudy study =
        StudyBuilder.pairs(IntStream.rangeClosed(1, 40).asDoubleStream().toArray()).build();
    assertThatThrownBy(() -> Runs.GIVEN.withMethods("graded-cc").run(study))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("fixed threshold", "np-cc");
    assertThatThrownBy(
            () -> Runs.GIVEN.withMethods("np-ccfull").withSetting("paper.q", "17").run(study))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("at most 16", "are 17", "paper.q");
  }
}
