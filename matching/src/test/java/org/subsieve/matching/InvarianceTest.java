package org.subsieve.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subsieve.matching.Fixtures.arms;
import static org.subsieve.matching.Fixtures.info;
import static org.subsieve.matching.Fixtures.levels;
import static org.subsieve.matching.Fixtures.numbers;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;

/** What must not affect the sets: row order, threads, other by values and outcomes. */
class InvarianceTest {
  @Property(tries = 80, seed = "1")
  void rowOrderChangesNothing(
      @ForAll long seed, @ForAll Algorithm algorithm, @ForAll boolean tied, @ForAll boolean split) {
    Units units = messy(seed, 300, tied);
    units = split ? units.withBy(levels("wave", 300, unit -> "w" + unit % 2)) : units;
    int[] order = KeyedRandom.of(seed).stream("rows").permutation(units.size());
    MatchingResult original = configured(algorithm).run(units);
    MatchingResult shuffled = configured(algorithm).run(Fixtures.subset(units, order));
    assertThat(rows(shuffled, all(units)))
        .containsExactlyInAnyOrderElementsOf(rows(original, order));
    assertThat(info(shuffled)).isEqualTo(info(original));
  }

  @Property(tries = 20, seed = "2")
  void unequalUnitsWithOneIdDoNotFallBackOnRowOrder(@ForAll long seed) {
    Units units = messy(seed, 200, true);
    int[] order = KeyedRandom.of(seed).stream("rows").permutation(units.size());
    long[] sameId = new long[units.size()];
    Matching matching = configured(Algorithm.NEAREST);
    MatchingResult shuffled = matching.run(Fixtures.subset(units, order).withFingerprints(sameId));
    assertThat(rows(shuffled, all(units)))
        .containsExactlyInAnyOrderElementsOf(
            rows(matching.run(units.withFingerprints(sameId)), order));
  }

  @ParameterizedTest
  @EnumSource
  void threadsChangeNothing(Algorithm algorithm) {
    Units units = messy(1, 35_000, false);
    MatchingResult one = configured(algorithm).withThreads(1).run(units);
    MatchingResult three = configured(algorithm).withThreads(3).run(units);
    assertThat(Fixtures.sets(three)).isEqualTo(Fixtures.sets(one));
    assertThat(Fixtures.distances(three)).isEqualTo(Fixtures.distances(one));
    assertThat(info(three)).isEqualTo(info(one));
  }

  @Property(tries = 20, seed = "3")
  void eachByValueIsMatchedAsIfAlone(@ForAll long seed, @ForAll Algorithm algorithm) {
    Units units = messy(seed, 450, true).withBy(levels("wave", 450, unit -> "w" + unit % 3));
    int[] wave = IntStream.range(0, 450).filter(unit -> unit % 3 == 1).toArray();
    MatchingResult whole = configured(algorithm).run(units);
    MatchingResult alone = configured(algorithm).run(Fixtures.subset(units, wave));
    assertThat(rows(alone, IntStream.range(0, wave.length).toArray())).isEqualTo(rows(whole, wave));
    assertThat(info(alone).matching()).containsExactly(info(whole).matching().get(1));
  }

  @Test
  void givenIdsOutcomesAreNotRead() {
    long[] ids = IntStream.range(0, 500).asLongStream().toArray();
    Units units = messy(1, 500, true).withFingerprints(ids);
    Units other = units.withOutcomes(List.of(numbers("y", 500, unit -> -unit)));
    Matching matching = configured(Algorithm.NEAREST);
    assertThat(Fixtures.sets(matching.run(other))).isEqualTo(Fixtures.sets(matching.run(units)));
    assertThat(Fixtures.sets(matching.withSeed(2).run(units)))
        .isNotEqualTo(Fixtures.sets(matching.run(units)));
  }

  /** Without a counter, copies of a row would be taken together, and all with one outcome. */
  @ParameterizedTest
  @EnumSource(names = {"NEAREST", "OPTIMAL", "MAHALANOBIS"})
  void tiedControlsAreChosenWithoutRegardToOutcomeOrRow(Algorithm algorithm) {
    int size = 50_000;
    int pairs = 10_000;
    Units units =
        arms(size, unit -> unit < pairs)
            .withCovariates(List.of(numbers("x", size, unit -> unit % 2)))
            .withOutcomes(List.of(numbers("y", size, unit -> unit < 30_000 ? 0 : 1)));
    MatchingResult result = Matching.withDefaults().withAlgorithm(algorithm).run(units);
    assertThat(info(result).matching().get(0).matchedControls()).isEqualTo(pairs);
    // Hypergeometric, with mean 5,000 and standard deviation 43.
    assertThat(IntStream.range(30_000, size).mapToDouble(result::weight).sum())
        .isBetween(5_000 - 4 * 43.0, 5_000 + 4 * 43.0);
  }

  private static Matching configured(Algorithm algorithm) {
    Matching matching = Matching.withDefaults().withAlgorithm(algorithm).withExact("site");
    return switch (algorithm) {
      case EXACT -> matching;
      case OPTIMAL -> matching.withCaliper(0.3);
      case NEAREST, MAHALANOBIS -> matching.withRatio(2).withCaliper(0.3);
    };
  }

  private static Units messy(long seed, int size, boolean tied) {
    Random random = new Random(~seed);
    return Fixtures.withExtra(
            Fixtures.simulated(seed, size, 2, tied ? 1.5 : 0),
            levels("group", size, unit -> random.nextInt(9) == 0 ? null : "g" + random.nextInt(2)),
            numbers(
                "gappy", size, unit -> random.nextInt(30) == 0 ? Double.NaN : random.nextInt(2)))
        .withOutcomes(List.of(numbers("y", size, unit -> random.nextInt(2))));
  }

  private static int[] all(Units units) {
    return IntStream.range(0, units.size()).toArray();
  }

  /** Describes units by their values and results, since identical rows may trade places. */
  private static List<String> rows(MatchingResult result, int[] some) {
    Units units = result.study().units();
    Variable sets = result.study().sets();
    return IntStream.of(some)
        .mapToObj(
            unit ->
                List.of(
                        units.treated(unit),
                        units.outcomes().get(0).value(unit),
                        units.covariates().stream().map(x -> x.value(unit)).toList(),
                        units.by().map(by -> by.code(unit)),
                        sets.isMissing(unit) ? "" : sets.levels().get(sets.code(unit)),
                        result.distance(unit),
                        result.weight(unit))
                    .toString())
        .toList();
  }
}
