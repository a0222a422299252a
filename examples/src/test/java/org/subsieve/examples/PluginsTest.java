package org.subsieve.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.subsieve.api.Guarantee;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.result.Run;
import org.subsieve.api.result.Subgroup;
import org.subsieve.api.screening.ScreeningStep;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.core.Analysis;
import org.subsieve.examples.plugins.RootGap;
import org.subsieve.examples.plugins.Vote;

/** Each plug-in is found by its service file, and changes what it should. */
class PluginsTest {
  private static final Analysis BANDS =
      Analysis.withDefaults().withGammas(1).withPartitioner("bands");
  private static final Analysis NARROW_BANDS =
      BANDS.withSetting("bands.width", "2").withMethods("np");

  @Test
  void theStatisticIsAlsoAMethod() {
    assertThat(new RootGap().magnitude(MaskedSet.of(1, 10, 4, 1))).isEqualTo(3);
    assertThat(NARROW_BANDS.withMethods("root-gap").run(Embedding.study()).selected(1))
        .extracting(subgroup -> subgroup.rule().toString())
        .contains("50 < age ≤ 52", "76 < age ≤ 78");
  }

  @Test
  void bandsFollowTheirSetting() {
    List<Subgroup> bands =
        BANDS
            .withSetting("bands.width", "25")
            .run(Embedding.study())
            .finding()
            .grouping()
            .subgroups();
    assertThat(bands).extracting(Subgroup::sets).containsExactly(120, 500, 500, 80);
    assertThat(bands.get(1).rule()).hasToString("25 < age ≤ 50");
  }

  @Test
  void bandsRefuseAnAbsentCovariate() {
    assertThatThrownBy(() -> BANDS.withSetting("bands.covariate", "bmi").run(Embedding.study()))
        .hasMessageContaining("'bmi' is not a complete numeric covariate");
  }

  @Test
  void theVoteRanksAffectedBandsAboveTheOthers() {
    Analysis voting = BANDS.withMethods("np").withScorer("vote");
    ScreeningView view = voting.screenInteractively(Embedding.study(), 1).view();
    double[] scores = new Vote().score(view);
    assertThat(scores).hasSize(7);
    for (int unaffected = 0; unaffected < 4; unaffected++) {
      for (int affected = 4; affected < 7; affected++) {
        assertThat(scores[affected]).isGreaterThan(scores[unaffected]);
      }
    }
    assertThat(voting.run(Embedding.study()).options().plugins()).containsEntry("scorer", "vote");
  }

  @Test
  void plusTwoAddsOneNegativeToTheUsualEstimate() {
    ScreeningStep usual = run(NARROW_BANDS).paths().get(0).steps().get(0);
    Run cautious = run(NARROW_BANDS.withFdpEstimator("plus-two"));
    assertThat(cautious.paths().get(0).steps().get(0).estimatedFdp())
        .isCloseTo(
            usual.estimatedFdp() * (usual.negatives() + 2) / (usual.negatives() + 1),
            within(1e-12));
    assertThat(cautious.guarantee()).isEqualTo(Guarantee.FINITE_SAMPLE);
  }

  private static Run run(Analysis analysis) {
    return analysis.run(Embedding.study()).finding().method("np").at(1);
  }
}
