package org.subsieve.stats.signs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.Settings;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.screening.SignPlan;

class SignDesignsTest {
  @ParameterizedTest
  @CsvSource({"1,3,0,3,1", "2,3,1,9,7", "4,1,2,5,11", "4,3,2,189,67", "3,1,1,1,1"})
  void paperThresholdsAndBoundsEqualTheHandValues(
      int q, double gamma, int eta, double numerator, double denominator) {
    PaperSigns design =
        new PaperSigns()
            .withSettings(Settings.of(new PaperSigns(), Map.of("q", Integer.toString(q))));
    SignPlan plan = design.plan(Views.blank(gamma, 0.1, List.of(Views.pairs(10))));
    assertThat(plan.positiveFrom()).containsExactly(eta + 1);
    assertThat(plan.skewnessBound()).isCloseTo(numerator / denominator, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "3,1", "5,2", "7,3", "40,4"})
  void paperQIsHalfTheSmallestSubgroupFromOneToFour(int smallest, int q) {
    assertThat(
            new PaperSigns()
                .plan(Views.blank(2, 0.1, List.of(Views.pairs(50), Views.pairs(smallest))))
                .representatives())
        .containsOnly(q);
  }

  @Test
  void aSubgroupShortOfInformativeSetsTakesAStricterThresholdOrNone() {
    // κ = 5/11. Two of two have odds 1/3, three of three 1/7, two of three 1, and one of one 1.
    SignPlan plan =
        new PaperSigns()
            .plan(
                Views.blank(
                    1,
                    0.1,
                    List.of(
                        Views.pairs(8),
                        Views.pairs(3, 2, 1, 0, 0, 0, 0, 0),
                        Views.pairs(2, 1, 0, 0, 0, 0, 0, 0),
                        Views.pairs(1, 0, 0, 0, 0, 0, 0, 0),
                        Views.pairs(new double[8]))));
    assertThat(plan.representatives()).containsExactly(4, 3, 2, 1, 0);
    assertThat(plan.positiveFrom()).containsExactly(3, 3, 2, 2, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 60, 500})
  void gradedCanSelectOneLargeSubgroupAlone(int groups) {
    assertThat(graded(1.5, Collections.nCopies(groups, Views.pairs(60))).skewnessBound())
        .isCloseTo(0.1, within(1e-12));
  }

  @Test
  void gradedRelaxesItsLevelForSmallSubgroupsAndMoreSoForMany() {
    SignPlan few = graded(3, Collections.nCopies(10, Views.pairs(5)));
    SignPlan many = graded(3, Collections.nCopies(240, Views.pairs(5)));
    assertThat(few.representatives()).containsOnly(5);
    assertThat(few.positiveFrom()).containsOnly(5);
    assertThat(many.representatives()).containsOnly(2);
    assertThat(many.skewnessBound()).isCloseTo(9.0 / 7, within(1e-12));
  }

  @Test
  void gradedTestsAllEqualGapsAndFewerUnequalOnesAsGammaGrows() {
    double[] ones = new double[1000];
    Arrays.fill(ones, 1);
    assertThat(graded(2, List.of(Views.pairs(ones))).representatives()).containsExactly(1000);
    // For a small shift in normal noise, the best sign test uses the largest 54% of the pairs.
    int unbiased = graded(1, List.of(Views.pairs(1000))).representatives().get(0);
    assertThat(unbiased).isBetween(440, 640);
    assertThat(graded(3, List.of(Views.pairs(1000))).representatives().get(0))
        .isLessThan(unbiased / 2);
  }

  private static SignPlan graded(double gamma, List<MaskedGroup> groups) {
    return new GradedSigns().plan(Views.blank(gamma, 0.1, groups));
  }
}
