package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.result.Verdict;
import org.subsieve.core.Analysis;

/** Prints the intervals' false coverage rate. It is slow, and runs only when named by -Dtest. */
class FalseCoverage {
  /** Every set has the same effect, so that it is constant in any subgroup that a tree finds. */
  record Scenario(
      String method, boolean given, int setSize, boolean discrete, double effect, double gamma) {}

  @Test
  void report() {
    for (String method : List.of("bh", "graded", "split")) {
      for (boolean given : new boolean[] {true, false}) {
        for (Scenario scenario :
            List.of(
                new Scenario(method, given, 2, false, 0, 1),
                new Scenario(method, given, 2, false, 1, 1),
                new Scenario(method, given, 2, false, 3, 1),
                new Scenario(method, given, 2, false, 1, 2),
                new Scenario(method, given, 2, true, 1, 1),
                new Scenario(method, given, 3, false, 1, 1))) {
          SummaryStatistics missed = measure(scenario, Integer.getInteger("replicates", 500));
          System.out.printf(
              Locale.ROOT,
              "%s %.3f ± %.3f%n",
              scenario,
              missed.getMean(),
              Runs.standardError(missed));
          if (given && method.equals("bh") && scenario.setSize() == 2) {
            assertThat(missed.getMean()).isLessThanOrEqualTo(0.1 + 3 * Runs.standardError(missed));
          }
        }
      }
    }
  }

  /** Returns each replicate's share of selected subgroups whose interval misses the effect. */
  static SummaryStatistics measure(Scenario scenario, int replicates) {
    Analysis analysis =
        (scenario.given() ? Runs.GIVEN : Runs.LEARNED)
            .withMethods(scenario.method())
            .withGammas(scenario.gamma())
            .withIntervals(true);
    DoubleUnaryOperator noise = scenario.discrete() ? y -> Math.rint(2 * y) : y -> 2 * y;
    SummaryStatistics missed = new SummaryStatistics();
    for (int seed = 0; seed < replicates; seed++) {
      StudyBuilder study =
          StudyBuilder.simulated(
              KeyedRandom.of(seed).stream("coverage"),
              Runs.effects(10, 10, scenario.effect()),
              40,
              scenario.setSize(),
              scenario.gamma(),
              noise);
      missed.addValue(
          Runs.run(analysis.withSeed(seed).run(study.build()), 0).verdicts().stream()
              .filter(Verdict::selected)
              .map(verdict -> verdict.intervals().get(0))
              .mapToInt(
                  interval ->
                      interval.lower() > scenario.effect() || interval.upper() < scenario.effect()
                          ? 1
                          : 0)
              .average()
              .orElse(0));
    }
    return missed;
  }
}
