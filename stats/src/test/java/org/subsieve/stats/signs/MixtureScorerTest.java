package org.subsieve.stats.signs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.screening.Candidates;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningView;

class MixtureScorerTest {
  @Test
  void moreRevealedPositivesScoreHigher() {
    MaskedGroup group = Views.pairs(12);
    double[] scores =
        score(
            Stream.of("????--------", "????+-+-+-+-", "????++++++++")
                .map(letters -> GroupView.masked(group, Views.signs(group, letters), 4, 3, null))
                .toList());
    assertThat(scores).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void theStrongerPositiveCandidateScoresHigher() {
    MaskedGroup group = Views.pairs(12);
    BitSet negative = BitSet.valueOf(new long[] {0b0001_0100_1010});
    double[] scores =
        score(
            LongStream.of(0b1111_1111_1010L, 0b0011_1111_1111L, 0b1111_1111_1111L)
                .mapToObj(
                    bits ->
                        GroupView.masked(
                            group,
                            Views.signs(group, ""),
                            12,
                            10,
                            new Candidates(BitSet.valueOf(new long[] {bits}), negative)))
                .toList());
    assertThat(scores).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-250, 1e250})
  void theOutcomesUnitDoesNotMatter(double unit) {
    assertThat(scoreScaled(unit)).containsExactly(scoreScaled(1), within(1e-9));
  }

  @Test
  void theLikelihoodAgreesWithNumericalIntegration() {
    GroupScores scores =
        GroupScores.of(
                Views.blank(1, 0.1, List.of(Views.pairs(3, 2.5, 2, 2, 1.5, 1.5, 1, 1, 1, 0.5))))
            .get(0);
    ScalePrior prior = new ScalePrior(5, 0.1);
    double excess = 0.4 * Arrays.stream(scores.gaps).sum();
    double[] logs =
        new Components(1, prior).logLikelihoods(scores, new Completion(true, excess, 0, 9, 0));
    // Components 0 and 7 are no effect, and an effect near 1.1.
    assertThat(logs[7] - logs[0])
        .isCloseTo(
            Math.log(integral(scores, prior, excess, 1.1) / integral(scores, prior, excess, 0)),
            within(0.05));
  }

  /** Integrates the normal likelihood over the inverse scale u and the standardised effect. */
  private static double integral(GroupScores scores, ScalePrior prior, double excess, double rung) {
    return new IterativeLegendreGaussIntegrator(32, 1e-8, 0)
        .integrate(
            100_000,
            u ->
                new IterativeLegendreGaussIntegrator(32, 1e-8, 0)
                    .integrate(
                        100_000,
                        z -> {
                          double effect = rung * (1 + 0.25 * z);
                          double squares =
                              u * u * (scores.squares + prior.freedom() * prior.variance())
                                  - 2 * effect * u * excess
                                  + effect * effect * scores.information;
                          return Math.pow(u, scores.freedom + prior.freedom() - 1)
                              * Math.exp(-(squares + z * z) / 2);
                        },
                        -8,
                        8),
            1e-3,
            12);
  }

  private static double[] scoreScaled(double unit) {
    return score(
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                size -> {
                  MaskedGroup group =
                      Views.pairs(
                          DoubleStream.of(5 * size, 4, 2, 1.5, 1, 0)
                              .map(gap -> gap * unit)
                              .toArray());
                  return GroupView.masked(group, Views.signs(group, "??+-+"), 2, 2, null);
                })
            .toList());
  }

  private static double[] score(List<GroupView> groups) {
    return new MixtureScorer().score(new ScreeningView(groups, 1.25, 0.1, 0.3, KeyedRandom.of(1)));
  }
}
