package org.subsieve.learners;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.result.Result;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.core.Analysis;
import org.subsieve.core.InteractiveScreening;

/** The learners inside real analyses. */
class WholeAnalysisTest {
  private static final Scenario SMALL = Scenario.LINEAR.withGroups(20);
  private static final Scenario MEDIUM = Scenario.LINEAR.withGroups(100);

  @ParameterizedTest
  @CsvSource({"linear, np, logistic, 10", "linear, graded, logistic, 10", "band, np, forest, 5"})
  void aLearnerBeatsTheMagnitudeWhenCovariatesCarryTheSignal(
      String shape, String method, String learner, int replicates) {
    Scenario scenario = shape.equals("band") ? Scenario.BAND : Scenario.LINEAR;
    PowerTable.Rates learned = PowerTable.measure(scenario, method, learner, replicates);
    PowerTable.Rates plain = PowerTable.measure(scenario, method, "magnitude", replicates);
    assertThat(learned.power().getMean()).isGreaterThan(plain.power().getMean() + 0.3);
    double standardError = learned.fdr().getStandardDeviation() / Math.sqrt(replicates);
    assertThat(learned.fdr().getMean()).isLessThanOrEqualTo(0.1 + 3 * standardError);
  }

  @Test
  void calibrationAddsToALearnersSelection() {
    // Few subgroups, most of them affected: where calibration gains, whatever the scorer.
    Scenario dense = new Scenario(16, 8, 1, 1.5, 0.7, x -> x[0] > 0.3);
    Analysis analysis = PowerTable.analysis(dense, "np", "logistic").withMethods("np", "np-cc");
    int gained = 0;
    for (int replicate = 0; replicate < 12; replicate++) {
      Result result = analysis.run(dense.draw(replicate).study());
      assertThat(result.selected("np-cc", dense.gamma()))
          .containsAll(result.selected(dense.gamma()));
      gained +=
          result.selected("np-cc", dense.gamma()).size() - result.selected(dense.gamma()).size();
    }
    assertThat(gained).isPositive();
  }

  @Test
  void threadsChangeNothingWhenRefittingAtEveryStep() {
    Analysis analysis =
        PowerTable.analysis(SMALL, "np", "forest")
            .withMethods("graded", "np")
            .withGammas(1, 1.5)
            .withSetting("forest.refit", "1")
            .withSetting("forest.trees", "3");
    MatchedStudy study = SMALL.draw(0).study();
    assertThat(
            analysis.withThreads(4).run(study).findings().get(0).methods().stream()
                .map(method -> method.runs())
                .toList())
        .isEqualTo(
            analysis.run(study).findings().get(0).methods().stream()
                .map(method -> method.runs())
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "forest", "weka"})
  void scoresAreBlindToMaskedSignsAndReadRevealedOnes(String name) {
    MatchedStudy study = MEDIUM.draw(0).study();
    double[] scores = scoresAfterThreeSteps(study, name);
    assertThat(scoresAfterThreeSteps(flipLargestPairs(study, 3), name)).isEqualTo(scores);
    assertThat(scoresAfterThreeSteps(flipLargestPairs(study, 0), name)).isNotEqualTo(scores);
  }

  private static double[] scoresAfterThreeSteps(MatchedStudy study, String name) {
    InteractiveScreening screening =
        PowerTable.analysis(MEDIUM, "np", name).screenInteractively(study, MEDIUM.gamma());

    IntStream.range(0, 3).forEach(screening::screen);
    ScreeningView view = screening.view();
    assertThat(view.maskedCount()).isEqualTo(MEDIUM.groups() - 3);
    return Views.scorer(name, Map.of()).score(view);
  }

  /** Swaps the treatment in the pair of largest magnitude, in every subgroup from the given one. */
  private static MatchedStudy flipLargestPairs(MatchedStudy study, int firstGroup) {
    Units units = study.units();
    Variable outcome = units.outcomes().get(0);
    boolean[] treated = new boolean[units.size()];
    IntStream.range(0, treated.length).forEach(unit -> treated[unit] = units.treated(unit));
    for (int group = firstGroup; group < MEDIUM.groups(); group++) {
      int largest =
          IntStream.range(group * MEDIUM.pairs(), (group + 1) * MEDIUM.pairs())
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      pair -> Math.abs(outcome.value(2 * pair) - outcome.value(2 * pair + 1))))
              .orElseThrow();
      treated[2 * largest] = false;
      treated[2 * largest + 1] = true;
    }
    return MatchedStudy.of(
        Units.of(treated)
            .withOutcomes(units.outcomes())
            .withCovariates(units.covariates())
            .withLabels(List.of(units.label("group"))),
        study.sets());
  }
}
