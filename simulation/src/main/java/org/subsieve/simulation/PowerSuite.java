package org.subsieve.simulation;

import static org.subsieve.simulation.FieldGenerator.Noise.T4;

import java.util.List;

/** The power benchmark: six settings of the paper, and eleven like studies in the field. */
final class PowerSuite {
  private PowerSuite() {}

  static List<Scenario> scenarios() {
    return List.of(
        paper("paper-5", 5, 4),
        paper("paper-10", 10, 4),
        paper("paper-15", 15, 4),
        paper("paper-20", 20, 4),
        paper("paper-pairs", 6, 2),
        paper("paper-five-controls", 6, 6),
        given("four-groups", 1.25, field(4, 100, 2, 0.6, 0.5)),
        given("ten-groups", 1.5, field(10, 60, 2, 0.8, 0.4)),
        given("dense", 2, field(25, 27, 3, 0.8, 0.9)),
        given("uneven-40", 1, field(40, 20, 2, 0.7, 0.4).withNoise(T4).withSpread(0.4)),
        given("uneven-200", 1, field(200, 10, 3, 1, 0.3).withNoise(T4).withSpread(0.4)),
        given("sparse", 1.5, field(100, 12, 4, 2, 0.05)),
        given("binary", 1.25, field(20, 80, 2, 0.7, 0.4).withScale(FieldGenerator.Scale.BINARY)),
        given("dense-small", 2, field(68, 10, 3, 1, 0.8).withNoise(T4).withSpread(0.3)),
        given("worst-bias", 2, field(50, 20, 4, 1.2, 0.4).withWorstBias(true)),
        given("tiny-uneven", 2, field(200, 6, 4, 2, 0.3).withSpread(0.5)),
        given("sparse-weak", 1, field(60, 25, 2, 0.8, 0.07).withSpread(0.3)));
  }

  static FieldGenerator field(int groups, int sets, int units, double effect, double share) {
    return FieldGenerator.withDefaults()
        .withGroups(groups)
        .withGroupSize(sets)
        .withSetSize(units)
        .withEffect(effect)
        .withAffectedShare(share);
  }

  /** Returns a scenario with given groups, whose bias is the Γ that it is analysed at. */
  static Scenario given(String name, double gamma, FieldGenerator generator) {
    return Scenario.of(name, generator.withGamma(gamma), gamma).withGivenGroups();
  }

  private static Scenario paper(String name, int groupSize, int setSize) {
    return Scenario.of(name, PaperSuite.randomGroups(groupSize).withSetSize(setSize), 3)
        .withGivenGroups();
  }
}
