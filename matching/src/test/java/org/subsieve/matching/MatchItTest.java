package org.subsieve.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.subsieve.matching.Fixtures.byFirstRow;
import static org.subsieve.matching.Fixtures.parse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.subsieve.api.study.MatchingSummary.Balance;

/** Compares with the output of MatchIt that src/test/r/expected.R stored. */
class MatchItTest {
  static List<Map<String, String>> sets() {
    return Fixtures.table("matchit-sets");
  }

  static List<Map<String, String>> details() {
    return Fixtures.table("matchit-details");
  }

  @ParameterizedTest
  @MethodSource("sets")
  void formsTheSameSets(Map<String, String> expected) {
    assertSameSets(run(expected), expected);
  }

  @ParameterizedTest
  @MethodSource("details")
  void givesTheSameScoresWeightsAndBalance(Map<String, String> expected) {
    MatchingResult result = run(expected);
    assertThat(Fixtures.distances(result))
        .containsExactly(parse(expected.get("distance")), within(1e-10));
    assertSameWeightsAndBalance(result, expected);
  }

  @Test
  void formsTheSameExactStrata() {
    Map<String, String> expected = Fixtures.table("matchit-exact").get(0);
    MatchingResult result =
        Matching.withDefaults().withAlgorithm(Algorithm.EXACT).run(Fixtures.study("strata"));
    assertSameSets(result, expected);
    assertSameWeightsAndBalance(result, expected);
    assertThat(result.distance(0)).isNaN();
  }

  private static MatchingResult run(Map<String, String> options) {
    Matching matching =
        Matching.withDefaults()
            .withAlgorithm(Algorithm.valueOf(options.get("algorithm").toUpperCase(Locale.ROOT)))
            .withRatio(Integer.parseInt(options.get("ratio")));
    if (!options.get("scale").equals("none")) {
      CaliperScale scale = CaliperScale.valueOf(options.get("scale").toUpperCase(Locale.ROOT));
      matching = matching.withCaliper(0.25).withCaliperScale(scale);
    }
    if (!options.get("exact").equals("none")) {
      matching = matching.withExact(options.get("exact").split(" ", -1));
    }
    return matching.run(Fixtures.study(options.get("study")));
  }

  private static void assertSameSets(MatchingResult result, Map<String, String> expected) {
    int[] sets =
        Arrays.stream(parse(expected.get("sets"))).mapToInt(set -> (int) set - 1).toArray();
    assertThat(byFirstRow(Fixtures.sets(result)))
        .as("%s", expected.values().stream().limit(5).toList())
        .isEqualTo(byFirstRow(sets));
  }

  private static void assertSameWeightsAndBalance(
      MatchingResult result, Map<String, String> expected) {
    double[] weights = parse(expected.get("weights"));
    assertThat(IntStream.range(0, weights.length).mapToDouble(result::weight).toArray())
        .containsExactly(weights, within(1e-10));
    List<Balance> balance = Fixtures.info(result).matching().get(0).balance();
    assertThat(balance.stream().map(row -> row.term().replace(" = ", "")))
        .containsExactly(expected.get("terms").split(" ", -1));
    assertThat(balance.stream().mapToDouble(Balance::before).toArray())
        .containsExactly(parse(expected.get("before")), within(1e-10));
    assertThat(balance.stream().mapToDouble(Balance::after).toArray())
        .containsExactly(parse(expected.get("after")), within(1e-10));
  }
}
