package org.subsieve.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.subsieve.api.masking.Sign.NEGATIVE;
import static org.subsieve.api.masking.Sign.POSITIVE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;

/** Likelihoods worked out on paper, at Γ = 2 and κ = 0.8, for five sets of equal gaps. */
class SignEvidenceTest {
  private static final MaskedGroup GROUP = Views.group(new double[] {3, 3, 3, 3, 3});
  private static final Sign[] SIGNS = {POSITIVE, NEGATIVE, POSITIVE, POSITIVE, NEGATIVE};

  /** The worst bias with θ = 1, which gives each set these odds. */
  private static final int EFFECT = 12;

  private static final double ODDS = 2 * Math.E;
  private static final double CHANCE = ODDS / (1 + ODDS);
  private static final double PLUS_RATIO = CHANCE / (2.0 / 3);
  private static final double MINUS_RATIO = (1 - CHANCE) / (1.0 / 3);

  @Test
  void aMaskedSubgroupCountsOnlyItsShownSigns() {
    SignEvidence evidence = evidence(GroupView.masked(GROUP, SIGNS, 3, 2, null));
    assertThat(ratio(evidence)).isCloseTo(PLUS_RATIO * MINUS_RATIO, within(1e-12));
    double twoOfThree = Math.pow(CHANCE, 3) + 3 * CHANCE * CHANCE * (1 - CHANCE);
    assertThat(Math.exp(evidence.logOddsOnPositive(EFFECT, 1)))
        .isCloseTo(twoOfThree / (1 - twoOfThree), within(1e-9));
    assertThat(Math.exp(evidence.logOddsOnPositive(EFFECT, 0))).isCloseTo(20.0 / 7, within(1e-9));
  }

  @Test
  void aScreenedSubgroupCountsEverySign() {
    assertThat(ratio(evidence(GroupView.screened(GROUP, SIGNS, 3, 2, POSITIVE))))
        .isCloseTo(Math.pow(PLUS_RATIO, 3) * Math.pow(MINUS_RATIO, 2), within(1e-12));
  }

  @Test
  void candidatesHaveOddsKappaWithoutAnEffect() {
    SignEvidence evidence = evidence(GroupView.masked(GROUP, SIGNS, 3, 3, Views.candidates(3, 1)));
    assertThat(Math.exp(evidence.logOddsOnPositive(EFFECT, 0))).isCloseTo(0.8, within(1e-12));
    assertThat(Math.exp(evidence.logOddsOnPositive(EFFECT, 1)))
        .isCloseTo(0.8 * Math.E * Math.E, within(1e-9));
  }

  private static SignEvidence evidence(GroupView group) {
    return new SignEvidence(group, Views.of(List.of(group)));
  }

  private static double ratio(SignEvidence evidence) {
    return evidence.likelihood(EFFECT) / evidence.likelihood(SignEvidence.withoutEffect(EFFECT));
  }
}
