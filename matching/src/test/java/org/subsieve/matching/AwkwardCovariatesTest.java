package org.subsieve.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.subsieve.matching.Fixtures.distances;
import static org.subsieve.matching.Fixtures.info;
import static org.subsieve.matching.Fixtures.levels;
import static org.subsieve.matching.Fixtures.numbers;
import static org.subsieve.matching.Fixtures.withExtra;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.study.MatchingSummary.Balance;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;

/** Covariates that break a naive logistic regression are handled or explained. */
class AwkwardCovariatesTest {
  private static final int SIZE = 600;
  private static final Units PLAIN = Fixtures.simulated(1, SIZE, 2, 0);
  private static final Variable X1 = PLAIN.covariates().get(0);
  private static final Variable X2 = PLAIN.covariates().get(1);
  private static final Matching MATCHING = Matching.withDefaults().withCaliper(0.2);

  @ParameterizedTest
  @EnumSource(names = {"NEAREST", "MAHALANOBIS"})
  void constantAndCollinearCovariatesChangeNothing(Algorithm algorithm) {
    Matching matching = MATCHING.withAlgorithm(algorithm);
    MatchingResult result =
        matching.run(
            withExtra(
                PLAIN,
                numbers("tenth", SIZE, unit -> 0.1),
                levels("country", SIZE, unit -> "US"),
                numbers("empty", SIZE, unit -> Double.NaN),
                numbers("total", SIZE, unit -> 3 * X1.value(unit) - X2.value(unit) + 7)));
    assertSameMatch(result, matching.run(PLAIN), 1e-10);
    assertThat(info(result).notes())
        .anyMatch(note -> note.contains("do not vary") && note.contains("tenth, country, empty"))
        .anyMatch(note -> note.contains("other covariates determine") && note.contains("total"));
    assertThat(balance(result, "tenth").after()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-9, 1e12, 1e300})
  void unitsOfMeasurementChangeNothing(double scale) {
    Units rescaled =
        PLAIN.withCovariates(
            List.of(
                numbers("x1", SIZE, unit -> scale * X1.value(unit)),
                numbers("x2", SIZE, unit -> X2.value(unit) + 1e8)));
    MatchingResult result = MATCHING.run(rescaled);
    assertSameMatch(result, MATCHING.run(PLAIN), 1e-7);
    assertThat(balance(result, "x1").before())
        .isCloseTo(balance(MATCHING.run(PLAIN), "x1").before(), within(1e-12));
    assertThat(info(result).warnings()).noneMatch(warning -> warning.contains("further out"));
  }

  @Test
  void missingValuesActAsAnIndicatorOrALevel() {
    Variable gappy = numbers("x2", SIZE, unit -> unit % 7 == 0 ? Double.NaN : X2.value(unit));
    MatchingResult result =
        MATCHING.run(
            PLAIN.withCovariates(
                List.of(X1, gappy, levels("g", SIZE, unit -> unit % 5 == 0 ? null : "a"))));
    Units filled =
        PLAIN.withCovariates(
            List.of(
                X1,
                numbers("x2", SIZE, unit -> unit % 7 == 0 ? 99 : X2.value(unit)),
                numbers("gap", SIZE, unit -> unit % 7 == 0 ? 1 : 0),
                numbers("g", SIZE, unit -> unit % 5 == 0 ? 1 : 0)));
    MatchingResult expected = MATCHING.run(filled);
    assertSameMatch(result, expected, 1e-9);
    assertThat(info(result).notes())
        .anyMatch(note -> note.contains("x2 (86 units), g (120 units)"));
    assertThat(balance(result, "x2 is missing").after())
        .isCloseTo(balance(expected, "gap").after(), within(1e-12));
    int[] present = IntStream.range(0, SIZE).filter(unit -> unit % 7 != 0).toArray();
    assertThat(balance(result, "x2").before())
        .isCloseTo(
            balance(MATCHING.run(Fixtures.subset(PLAIN, present)), "x2").before(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRareValueInOneArmGetsAFiniteScoreAndAWarning(boolean asNumber) {
    Variable rare = numbers("rare", SIZE, unit -> unit < 12 && !PLAIN.treated(unit) ? 1 : 0);
    MatchingResult result = MATCHING.run(withExtra(PLAIN, asNumber ? rare : rare.asLevels()));
    assertThat(info(result).warnings())
        .anyMatch(warning -> warning.contains("(separation); look at: rare"));
    MatchingResult plain = MATCHING.run(PLAIN);
    for (int unit = 0; unit < SIZE; unit++) {
      double change = result.distance(unit) - plain.distance(unit);
      if (rare.value(unit) == 1) {
        assertThat(change).isBetween(-5.0, -1.0);
      } else {
        assertThat(change).isBetween(-0.1, 0.1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCovariateThatGivesAwayTheTreatmentIsNamed(boolean continuous) {
    Variable dose =
        numbers("dose", SIZE, unit -> !PLAIN.treated(unit) ? 0 : continuous ? 100 + unit : 1);
    assertThatThrownBy(() -> Matching.withDefaults().run(withExtra(PLAIN, dose)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("complete separation", "'dose'", "Leave out");
  }

  @ParameterizedTest
  @ValueSource(doubles = {999_999, -1e12, 1e300})
  void anExtremeValueIsPointedOut(double code) {
    Variable wild = numbers("wild", SIZE, unit -> unit == 3 ? code : X2.value(unit));
    MatchingResult result = MATCHING.run(PLAIN.withCovariates(List.of(X1, wild)));
    assertThat(info(result).warnings())
        .anyMatch(warning -> warning.contains("further out") && warning.contains("wild"));
    assertThat(IntStream.range(0, SIZE)).allMatch(unit -> Double.isFinite(result.distance(unit)));
  }

  /** At the maximum likelihood, each level's fitted probabilities add up to its treated count. */
  @Test
  void hundredsOfLevelsAreFitted() {
    int size = 24_000;
    Units units =
        withExtra(Fixtures.simulated(2, size, 2, 0), levels("county", size, u -> "c" + u % 300));
    MatchingResult result = Matching.withDefaults().run(units);
    double[] residuals = new double[300];
    for (int unit = 0; unit < size; unit++) {
      residuals[unit % 300] += (units.treated(unit) ? 1 : 0) - result.distance(unit);
    }
    assertThat(residuals).containsExactly(new double[300], within(1e-4));
    assertThat(info(result).warnings()).noneMatch(warning -> warning.contains("separation"));
  }

  @Property(tries = 600, seed = "1")
  void anyTableGivesValidSetsOrAReason(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 80) int size,
      @ForAll Algorithm algorithm) {
    Random random = new Random(seed);
    List<Variable> covariates = new ArrayList<>();
    for (int column = random.nextInt(6); column >= 0; column--) {
      covariates.add(awkward("x" + column, size, random));
    }
    Units units = Fixtures.arms(size, unit -> random.nextInt(3) == 0).withCovariates(covariates);
    MatchingResult result;
    try {
      result = Matching.withDefaults().withAlgorithm(algorithm).run(units);
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageMatching("No matched set could be formed: \\w.*\\. [A-Z].*\\.");
      return;
    }
    int[] sets = Fixtures.sets(result);
    for (int unit = 0; unit < size; unit++) {
      int self = unit;
      if (algorithm != Algorithm.EXACT) {
        assertThat(result.distance(unit)).isBetween(0.0, 1.0);
      }
      assertThat(result.weight(unit) > 0)
          .isEqualTo(sets[unit] >= 0)
          .isEqualTo(
              IntStream.range(0, size)
                  .anyMatch(
                      o ->
                          sets[o] >= 0
                              && sets[o] == sets[self]
                              && units.treated(o) != units.treated(self)));
    }
  }

  private static Variable awkward(String name, int size, Random random) {
    double[] odd = {0, 1, -1e308, 1e308, Double.MIN_VALUE, Double.NaN, 1e-9, 1e9};
    return switch (random.nextInt(6)) {
      case 0 -> numbers(name, size, unit -> odd[random.nextInt(odd.length)]);
      case 1 -> numbers(name, size, unit -> Math.exp(8 * random.nextGaussian()));
      case 2 -> numbers(name, size, unit -> random.nextInt(20) == 0 ? 1 : 0);
      case 3 -> numbers(name, size, unit -> unit + 1e-5 * random.nextGaussian());
      case 4 -> levels(name, size, unit -> "level " + random.nextInt(1 + size / 3));
      default -> levels(name, size, unit -> random.nextBoolean() ? null : "a");
    };
  }

  private static void assertSameMatch(
      MatchingResult actual, MatchingResult expected, double slack) {
    assertThat(distances(actual)).containsExactly(distances(expected), within(slack));
    assertThat(Fixtures.byFirstRow(Fixtures.sets(actual)))
        .isEqualTo(Fixtures.byFirstRow(Fixtures.sets(expected)));
  }

  private static Balance balance(MatchingResult result, String term) {
    return info(result).matching().get(0).balance().stream()
        .filter(row -> row.term().equals(term))
        .findAny()
        .orElseThrow();
  }
}
