package org.subsieve.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.Alternative;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Subgroup;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningStep;
import org.subsieve.api.study.MatchedStudy;

/** The screening loop by hand, steered and unsteered. */
class ScreeningTest {
  private static final Analysis NP =
      Analysis.withDefaults()
          .withMethods("np")
          .withScorer("magnitude")
          .withGroups("g")
          .withGammas(1);

  /** Returns a subgroup of one pair for each difference, so that q = 1 and κ = Γ. */
  private static MatchedStudy differences(double... values) {
    return Rows.sets(
            Arrays.stream(values)
                .mapToObj(value -> new double[] {value, 0})
                .toArray(double[][]::new))
        .map(row -> row.inGroup(row.set()))
        .study();
  }

  @Test
  void itStopsAtTheFirstStepThatReachesAlpha() {
    Result result = NP.withAlpha(0.4).run(differences(1, -2, -3, 4, -5, 6, 7, 8, 9, 0));
    assertThat(result.finding().method("np").at(1).paths().get(0).steps())
        .extracting(ScreeningStep::estimatedFdp)
        .containsExactly(4 / 6.0, 4 / 5.0, 3 / 5.0, 2 / 5.0);
    assertThat(result.selected(1))
        .extracting(Subgroup::id)
        .containsExactly("s3", "s5", "s6", "s7", "s8");
  }

  @Test
  void exactEqualityPassesDespiteRounding() {
    assertThat(
            NP.withGammas(3)
                .run(differences(IntStream.rangeClosed(1, 30).asDoubleStream().toArray()))
                .selected(3))
        .hasSize(30);
    assertThat(
            NP.withGammas(3)
                .run(differences(IntStream.rangeClosed(1, 29).asDoubleStream().toArray()))
                .selected(3))
        .isEmpty();
  }

  @Test
  void anEmptySelectionSaysWhy() {
    assertThat(whyNone(NP.withGammas(1.5), 1, 2, 3, 4, 5, 6, 7, 8, 9))
        .isEqualTo("this method needs at least 15 selections, and there are 9 subgroups");
    assertThat(whyNone(NP.withAlpha(0.34), 1, 2, -3, -4))
        .endsWith("3 selections, and only 2 of the 4 subgroups have a positive sign");
    assertThat(whyNone(NP.withAlpha(0.34), 1, 2, 3, -4))
        .endsWith("never fell to 0.34 (its lowest was 0.667)");
    assertThat(whyNone(NP.withMethods("graded", "bh"), 0, 0)).startsWith("no set has a sign");
  }

  @Test
  void theKeepFractionRevealsThatShareOfNegativesAndScalesTheEstimate() {
    double[] values = IntStream.range(0, 2100).mapToDouble(set -> set < 100 ? 1 : -1).toArray();
    ScreeningStep first =
        NP.withSetting("np.keep-fraction", "0.25")
            .run(differences(values))
            .finding()
            .method("np")
            .at(1)
            .paths()
            .get(0)
            .steps()
            .get(0);
    assertThat(first.positives()).isEqualTo(100);
    assertThat(first.negatives()).isBetween(430, 570);
    assertThat(first.estimatedFdp()).isCloseTo((1 + first.negatives()) / 25.0, within(1e-9));
  }

  @Test
  void anAnalystsChoicesDecideTheOrderAndRevealOnlyWhatIsScreened() {
    InteractiveScreening screening =
        NP.withAlpha(0.4).screenInteractively(differences(1, 2, 3, -4, -5), 1);
    assertThat(screening.view().groups()).extracting(GroupView::sign).containsOnly(Sign.MASKED);
    assertThatThrownBy(screening::selected).hasMessageContaining("still masked");
    screening.screen(4);
    assertThat(screening.view().groups())
        .extracting(view -> view.sign(0))
        .containsExactly(Sign.MASKED, Sign.MASKED, Sign.MASKED, Sign.MASKED, Sign.NEGATIVE);
    assertThatThrownBy(() -> screening.screen(4)).hasMessageContaining("already screened");
    screening.screen(3);
    assertThat(screening.selected()).extracting(Subgroup::id).containsExactly("s0", "s1", "s2");
    assertThatThrownBy(() -> screening.screen(0)).hasMessageContaining("finished");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graded", "np"})
  void leftToTheScorerItEqualsTheOrdinaryRun(String method) {
    MatchedStudy study = Rows.random(4, 600, y -> y).study();
    Analysis analysis =
        Analysis.withDefaults()
            .withMethods(method)
            .withSetting("ctree.max-depth", "7")
            .withSetting("ctree.min-bucket", "5");
    InteractiveScreening screening = analysis.screenInteractively(study, 1);
    screening.screenWith("mixture", Integer.MAX_VALUE);
    assertThat(screening.selected()).isNotEmpty().isEqualTo(analysis.run(study).selected(1));
  }

  @Test
  void anAnalystWhoChasesRevealedSignsAndChangesScorerKeepsTheGuarantee() {
    int replicates = 2000;
    int errors = 0;
    Analysis analysis = NP.withAlpha(0.5);
    for (int replicate = 0; replicate < replicates; replicate++) {
      RandomStream random = KeyedRandom.of(replicate).stream(0);
      InteractiveScreening screening =
          analysis.screenInteractively(
              differences(DoubleStream.generate(random::nextGaussian).limit(12).toArray()), 1);
      while (!screening.isFinished()) {
        List<GroupView> groups = screening.view().groups();
        if (groups.stream().mapToInt(view -> view.sign().value()).sum() > 0) {
          screening.screen(groups.stream().map(GroupView::isScreened).toList().lastIndexOf(false));
        } else {
          screening.screenWith(groups.get(0).isScreened() ? "mixture" : "magnitude", 1);
        }
      }
      errors += screening.selected().isEmpty() ? 0 : 1;
    }
    assertThat(errors / (double) replicates).isBetween(0.25, 0.5);
  }

  @Test
  void whatCannotBeSteeredIsRefusedWithTheReason() {
    MatchedStudy study = differences(1, 2);
    assertThatThrownBy(() -> NP.withMethods("bh").screenInteractively(study, 1))
        .hasMessageContaining("does not screen");
    assertThatThrownBy(() -> NP.withMethods("np-cc").screenInteractively(study, 1))
        .hasMessageContaining("calibration");
    assertThatThrownBy(
            () ->
                NP.withMethods("graded")
                    .withAlternative(Alternative.TWO_SIDED)
                    .screenInteractively(study, 1))
        .hasMessageContaining("two runs");
  }

  private static String whyNone(Analysis analysis, double... values) {
    return analysis.run(differences(values)).finding().methods().get(0).runs().get(0).whyNone();
  }
}
