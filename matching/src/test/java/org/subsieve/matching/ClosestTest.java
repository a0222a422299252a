package org.subsieve.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subsieve.api.matching.MatchingAlgorithm.UNMATCHED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.subsieve.api.matching.Matcher;
import org.subsieve.api.matching.MatchingAlgorithm;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;

/** Closest-first matching, against a search of all couples. */
class ClosestTest {
  private static final Matching CLOSEST = Matching.withDefaults().withAlgorithm("closest");
  private static final MatchingAlgorithm ALGORITHM = CLOSEST.algorithm();

  private record Couple(int treated, int control, double distance) {}

  @Property(tries = 500, seed = "1")
  void eachRoundTakesTheClosestFreeCoupleFirst(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int ratio) {
    GivenScores input = drawn(seed, ratio, false);
    int[] expected = new int[input.size()];
    Arrays.fill(expected, UNMATCHED);
    int[] served = new int[input.size()];
    for (int round = 0; round < ratio; round++) {
      for (Couple couple : couples(input)) {
        if (served[couple.treated()] == round && expected[couple.control()] == UNMATCHED) {
          served[couple.treated()]++;
          expected[couple.treated()] = couple.treated();
          expected[couple.control()] = couple.treated();
        }
      }
    }
    assertThat(ALGORITHM.match(input)).isEqualTo(expected);
  }

  @Property(tries = 500, seed = "2")
  void withTiesNoCoupleIsCloserThanBothTheirPartners(@ForAll long seed) {
    GivenScores input = drawn(seed, 1, true);
    int[] anchors = ALGORITHM.match(input);
    double[] toPartner = new double[input.size()];
    Arrays.fill(toPartner, Double.POSITIVE_INFINITY);
    for (int control : input.arm(false)) {
      if (anchors[control] != UNMATCHED) {
        assertThat(toPartner[anchors[control]]).isInfinite();
        toPartner[control] = Math.abs(input.score(control) - input.score(anchors[control]));
        toPartner[anchors[control]] = toPartner[control];
        assertThat(toPartner[control]).isLessThanOrEqualTo(input.caliper());
      }
    }
    assertThat(couples(input))
        .noneMatch(c -> c.distance() < Math.min(toPartner[c.treated()], toPartner[c.control()]));
  }

  @Property(tries = 500, seed = "4")
  void equalGapsBetweenNeighboursGoInTheUnitsOrder(@ForAll long seed) {
    GivenScores input = drawn(seed, 1, true);
    int[] expected = new int[input.size()];
    Arrays.fill(expected, UNMATCHED);
    List<Integer> free = new ArrayList<>(IntStream.of(input.stratum(0)).boxed().toList());
    while (true) {
      Optional<Couple> next =
          couples(input).stream()
              .filter(c -> free.contains(c.treated()) && free.contains(c.control()))
              .filter(c -> Math.abs(free.indexOf(c.treated()) - free.indexOf(c.control())) == 1)
              .min(
                  Comparator.comparingDouble(Couple::distance)
                      .thenComparingInt(c -> Math.min(c.treated(), c.control()))
                      .thenComparingInt(c -> Math.max(c.treated(), c.control())));
      if (next.isEmpty()) {
        break;
      }
      expected[next.get().treated()] = next.get().treated();
      expected[next.get().control()] = next.get().treated();
      free.removeAll(List.of(next.get().treated(), next.get().control()));
    }
    assertThat(ALGORITHM.match(input)).isEqualTo(expected);
  }

  @Property(tries = 200, seed = "3")
  void swappingTheArmsKeepsThePairs(@ForAll long seed, @ForAll boolean tied) {
    GivenScores input = drawn(seed, 1, tied);
    boolean[] swapped = new boolean[input.size()];
    IntStream.of(input.arm(false)).forEach(unit -> swapped[unit] = true);
    assertThat(
            Fixtures.byFirstRow(
                ALGORITHM.match(new GivenScores(swapped, input.scores(), input.caliper(), 1))))
        .isEqualTo(Fixtures.byFirstRow(ALGORITHM.match(input)));
  }

  @Test
  void itBalancesAStudyWithTooFewControlsWhereNearestCannot() {
    Random random = new Random(1);
    double[] x = IntStream.range(0, 6000).mapToDouble(unit -> random.nextGaussian()).toArray();
    Units units =
        Fixtures.arms(x.length, u -> random.nextDouble() < 1 / (1 + Math.exp(-0.8 - 0.8 * x[u])))
            .withCovariates(List.of(Fixtures.numbers("x", x.length, u -> x[u])));
    assertThat(imbalance(CLOSEST.run(units).study())).isLessThan(0.02);
    assertThat(imbalance(Matching.withDefaults().run(units).study())).isGreaterThan(1);
  }

  @Test
  void itIsTheMatcherThatServiceLoaderFindsAndRecordsItsCaliper() {
    Units units = Fixtures.study("scarce");
    MatchedStudy found =
        ServiceLoader.load(Matcher.class)
            .findFirst()
            .orElseThrow()
            .withThreads(1)
            .match(units, new double[units.size()], new double[units.size()]);
    assertThat(found.units().info())
        .isEqualTo(
            CLOSEST
                .match(units, new double[units.size()], new double[units.size()])
                .units()
                .info());
    assertThat(found.units().info().options())
        .containsEntry("matching", "closest")
        .containsKey("caliper");
    assertThat(
            Fixtures.info(CLOSEST.withCaliper(0.5).withRatio(2).run(units))
                .matching()
                .get(0)
                .description())
        .startsWith("1:2 closest-first matching")
        .contains("0.5 standard deviations of the logit");
  }

  private static double imbalance(MatchedStudy study) {
    return Math.abs(study.units().info().matching().get(0).balance().get(0).after());
  }

  private static GivenScores drawn(long seed, int ratio, boolean tied) {
    Random random = new Random(seed);
    boolean[] treated = new boolean[2 + random.nextInt(60)];
    double[] scores = new double[treated.length];
    double share = random.nextDouble();
    for (int unit = 0; unit < treated.length; unit++) {
      treated[unit] = random.nextDouble() < share;
      double score = 3 * random.nextGaussian() + (treated[unit] ? 2 : 0);
      scores[unit] = tied ? Math.rint(score) + 0.0 : score;
    }
    double caliper = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 0.5 * random.nextInt(6);
    return new GivenScores(treated, scores, caliper, ratio);
  }

  /** Returns every couple within the caliper, closest first. */
  private static List<Couple> couples(GivenScores input) {
    List<Couple> couples = new ArrayList<>();
    for (int treated : input.arm(true)) {
      for (int control : input.arm(false)) {
        couples.add(
            new Couple(treated, control, Math.abs(input.score(treated) - input.score(control))));
      }
    }
    couples.removeIf(couple -> couple.distance() > input.caliper());
    couples.sort(Comparator.comparingDouble(Couple::distance));
    return couples;
  }
}
