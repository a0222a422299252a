package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.Guarantee;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.result.Result;
import org.subsieve.api.selection.Calibrator;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.core.Analysis;

/**
 * Runs whole analyses on every pattern of signs, and takes the FDR at every corner of the model.
 */
class ExactFdrTest {
  private static final double[][] GAPS = {{9, 5, 2}, {7, 7, 1}, {8, 4, 3}};
  private static final int SETS = 3;
  private static final int PATTERNS = 1 << (SETS * GAPS.length);
  private static final String[] METHODS = {"np-cc", "np-ccfull", "bh", "storey", "closed"};

  @ParameterizedTest
  @CsvSource({
    "magnitude, 1, 0.4, 1",
    "magnitude, 2, 0.5, 2",
    "magnitude, 1.5, 0.45, 3",
    "mixture, 1, 0.3, 2",
    "mixture, 1.5, 0.5, 2"
  })
  void isAtMostAlpha(String scorer, double gamma, double alpha, String q) {
    Analysis analysis =
        Runs.GIVEN
            .withMethods(METHODS)
            .withScorer(scorer)
            .withGammas(gamma)
            .withAlpha(alpha)
            .withSetting("paper.q", q);
    List<Result> results = enumerate(analysis);
    for (int method = 0; method < METHODS.length; method++) {
      assertThat(worstFdr(List.of(results), method, gamma))
          .as(METHODS[method])
          .isLessThanOrEqualTo(alpha + 1e-12);
    }
    assertThat(worstFdr(List.of(results), 1, gamma)).isPositive();
  }

  @Test
  void isAtMostAlphaOverEveryOutcomeOfTheSplitCoins() {
    Analysis analysis =
        Runs.GIVEN
            .withMethods("np-cc", "np-ccfull")
            .withScorer("magnitude")
            .withAlpha(0.45)
            .withSetting("paper.q", "2")
            .withSetting("np.keep-fraction", "0.5");
    // The gaps settle the order, so the seed acts only through the coins, and all 8 are as likely.
    Map<List<Integer>, List<Result>> byCoins = new HashMap<>();
    for (int seed = 0; byCoins.size() < 1 << GAPS.length; seed++) {
      Analysis seeded = analysis.withSeed(seed);
      List<Integer> kept =
          IntStream.range(0, GAPS.length)
              .mapToObj(
                  group ->
                      Runs.run(seeded.run(study(~(7 << (SETS * group)))), 0)
                          .paths()
                          .get(0)
                          .steps()
                          .get(0)
                          .negatives())
              .toList();
      byCoins.computeIfAbsent(kept, unused -> enumerate(seeded));
    }
    for (int method = 0; method < 2; method++) {
      assertThat(worstFdr(List.copyOf(byCoins.values()), method, 1))
          .isPositive()
          .isLessThanOrEqualTo(0.45 + 1e-12);
    }
  }

  @Test
  void catchesACalibratorThatOverspends() {
    Analysis analysis =
        Runs.GIVEN
            .withScorer("magnitude")
            .withAlpha(0.3)
            .withSetting("paper.q", "2")
            .withPlugin(Unadjusted::new)
            .withMethods("np-unadjusted");
    assertThat(worstFdr(List.of(enumerate(analysis)), 0, 1)).isGreaterThan(0.3);
  }

  private static List<Result> enumerate(Analysis analysis) {
    return IntStream.range(0, PATTERNS).mapToObj(pattern -> analysis.run(study(pattern))).toList();
  }

  private static MatchedStudy study(int pattern) {
    double[][] differences = new double[GAPS.length][SETS];
    for (int set = 0; set < SETS * GAPS.length; set++) {
      differences[set / SETS][set % SETS] =
          GAPS[set / SETS][set % SETS] * (2 * (pattern >> set & 1) - 1);
    }
    return StudyBuilder.pairs(differences).build();
  }

  /** Tries every choice of null subgroups, with every pattern of signs in the others. */
  private static double worstFdr(List<List<Result>> equallyLikely, int method, double gamma) {
    double worst = 0;
    for (int nulls = 1; nulls < 1 << GAPS.length; nulls++) {
      BitSet isNull = BitSet.valueOf(new long[] {nulls});
      int nullSets = isNull.stream().map(group -> 7 << (SETS * group)).sum();
      Map<Integer, List<Double>> byOthers = new HashMap<>();
      for (int pattern = 0; pattern < PATTERNS; pattern++) {
        double fdp = 0;
        for (List<Result> results : equallyLikely) {
          BitSet selected = Runs.selected(results.get(pattern), method);
          fdp +=
              (double) selected.stream().filter(isNull::get).count()
                  / Math.max(1, selected.cardinality());
        }
        byOthers
            .computeIfAbsent(pattern & ~nullSets, unused -> new ArrayList<>())
            .add(fdp / equallyLikely.size());
      }
      for (List<Double> fdps : byOthers.values()) {
        worst =
            Math.max(
                worst,
                BruteForceCalibrator.worstMean(
                    fdps.stream().mapToDouble(fdp -> fdp).toArray(), gamma));
      }
    }
    return worst;
  }

  /** Adds every subgroup whose sets are all positive. */
  private static final class Unadjusted implements Calibrator {
    @Override
    public String name() {
      return "unadjusted";
    }

    @Override
    public String description() {
      return "Ignores the budget.";
    }

    @Override
    public Selection calibrate(ScreeningRun run) {
      BitSet selected = run.selection().selected();
      IntStream.range(0, GAPS.length)
          .filter(
              group ->
                  IntStream.range(0, SETS)
                      .allMatch(set -> run.groups().get(group).sign(set) == Sign.POSITIVE))
          .forEach(selected::set);
      return Selection.of(selected, Guarantee.NONE);
    }
  }
}
