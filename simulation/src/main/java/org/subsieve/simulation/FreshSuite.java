package org.subsieve.simulation;

import static org.subsieve.simulation.PowerSuite.field;
import static org.subsieve.simulation.PowerSuite.given;

import java.util.List;
import org.subsieve.api.Alternative;
import org.subsieve.simulation.FieldGenerator.Noise;
import org.subsieve.simulation.FieldGenerator.Scale;

/** Scenarios for confirming {@code graded}. Tuning on them would spoil them for that. */
final class FreshSuite {
  private FreshSuite() {}

  static List<Scenario> scenarios() {
    return List.of(
        given("two-groups", 1.5, field(2, 150, 2, 0.55, 0.5)),
        given("seven-unequal", 1.25, field(7, 20, 2, 0.6, 0.43).withGroupSize(20, 200)),
        given(
            "thirty-unequal", 1.5, field(30, 5, 2, 1, 0.3).withGroupSize(5, 80).withSetSize(2, 4)),
        given("many-tiny", 1.25, field(500, 4, 3, 2, 0.2)),
        given(
            "full-matching",
            1.5,
            field(16, 35, 2, 0.8, 0.5).withSetSize(2, 7).withLoneControlShare(0.4)),
        given("large-sets", 2, field(35, 15, 9, 1.3, 0.25)),
        given(
            "lognormal",
            1.25,
            field(24, 40, 2, 0.8, 0.33).withScale(Scale.LOGNORMAL).withSpread(0.5)),
        given("skewed-noise", 2, field(45, 24, 3, 1, 0.2).withNoise(Noise.EXPONENTIAL)),
        given("counts", 1.25, field(14, 50, 3, 0.65, 0.5).withScale(Scale.COUNT)),
        given("five-point", 1.5, field(32, 30, 2, 1, 0.6).withScale(Scale.ORDINAL)),
        given("cauchy", 1, field(18, 50, 2, 1.6, 0.33).withNoise(Noise.CAUCHY)),
        given("few-responders", 1.25, field(28, 45, 4, 2.5, 0.25).withResponderShare(0.3)),
        given("one-in-fifteen", 1.5, field(15, 70, 2, 0.9, 0.07)),
        given("high-gamma", 4, field(12, 90, 2, 1.2, 0.5).withWorstBias(true)),
        given("three-outcomes", 1.5, field(22, 25, 3, 0.65, 0.4).withOutcomes(3)),
        given("two-sided", 1.25, field(26, 40, 2, 0.9, 0.4).withTwoSidedEffects(true))
            .with(analysis -> analysis.withAlternative(Alternative.TWO_SIDED)),
        tree("default-tree", 1.5, field(10, 150, 2, 0.8, 0.3)),
        tree("deep-tree", 2, field(10, 200, 4, 1.3, 0.4).withNoise(Noise.T4))
            .with(
                analysis ->
                    analysis
                        .withSetting("ctree.min-bucket", "10")
                        .withSetting("ctree.max-depth", "10")));
  }

  private static Scenario tree(String name, double gamma, FieldGenerator generator) {
    return Scenario.of(name, generator.withCovariates(true).withGamma(gamma), gamma);
  }
}
