package org.subsieve.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.subsieve.api.Alternative;
import org.subsieve.internal.Numbers;

/** The grid of simulations in Gui, Small and Ren, with {@code graded} added. */
final class PaperSuite {
  private static final double GAMMA = 3;
  private static final int SET_SIZE = 4;
  private static final List<Arm> ARMS =
      List.of(
          Arm.of("graded"),
          Arm.paper("np"),
          Arm.paper("np-cc"),
          Arm.paper("bh"),
          Arm.paper("pscreen"),
          Arm.paper("max"),
          Arm.paper("max-cc"),
          Arm.paper("topgap"),
          Arm.paper("medsplit"));

  /** How subgroups are formed, and which effects are looked for. */
  private record Design(boolean tree, boolean twoSided) {
    static final List<Design> ALL =
        List.of(
            new Design(false, false),
            new Design(false, true),
            new Design(true, false),
            new Design(true, true));

    String name() {
      return (tree ? "tree" : "random") + (twoSided ? "-two-sided" : "");
    }

    String title() {
      return (tree ? "Tree partition" : "Random partition")
          + (twoSided ? ", two-sided" : ", one-sided");
    }

    String sizeName() {
      return tree ? "min-bucket" : "group size";
    }

    Scenario scenario(String name, int groupSize, int setSize, int outcomes) {
      PaperGenerator generator =
          randomGroups(groupSize).withSetSize(setSize).withOutcomes(outcomes);
      if (twoSided) {
        generator =
            generator.withDirections(
                tree ? PaperGenerator.Directions.BY_SET : PaperGenerator.Directions.BY_GROUP);
      }
      Scenario scenario =
          tree
              ? treeScenario(name, generator.withSets(2 * sets(groupSize)), GAMMA, groupSize)
              : Scenario.of(name, generator, GAMMA).withGivenGroups();
      return scenario
          .with(
              analysis ->
                  analysis.withAlternative(twoSided ? Alternative.TWO_SIDED : Alternative.GREATER))
          .withArms(ARMS);
    }
  }

  private PaperSuite() {}

  /** Returns the paper's generator for random groups of a size. */
  static PaperGenerator randomGroups(int groupSize) {
    return PaperGenerator.withDefaults().withGroupSize(groupSize).withSets(sets(groupSize));
  }

  static List<Scenario> scenarios() {
    return Stream.of(
            groupSizes("group-size", 1),
            controls(new Design(false, false), List.of(6, 18), List.of(2, 3, 4, 5, 6)),
            controls(new Design(true, false), List.of(2, 4), List.of(2, 3, 4, 5, 6)),
            controls(new Design(false, true), List.of(6, 18), List.of(2, 4, 6, 8)),
            groupSizes("five-outcomes", 5),
            List.of(calibration(1), calibration(1.5)),
            representatives())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Scenario> groupSizes(String figure, int outcomes) {
    List<Scenario> scenarios = new ArrayList<>();
    for (Design design : Design.ALL) {
      for (int size : List.of(5, 10, 15, 20)) {
        scenarios.add(
            design
                .scenario(figure + "-" + design.name() + "-" + size, size, SET_SIZE, outcomes)
                .withPlacement(new Placement(figure, design.title(), design.sizeName(), size)));
      }
    }
    return scenarios;
  }

  private static List<Scenario> controls(
      Design design, List<Integer> groupSizes, List<Integer> setSizes) {
    List<Scenario> scenarios = new ArrayList<>();
    for (int size : groupSizes) {
      String panel = design.title() + ", " + design.sizeName() + " " + size;
      for (int units : setSizes) {
        scenarios.add(
            design
                .scenario("controls-" + design.name() + "-" + size + "-n" + units, size, units, 1)
                .withPlacement(new Placement("controls", panel, "controls in a set", units - 1)));
      }
    }
    return scenarios;
  }

  private static Scenario calibration(double gamma) {
    return treeScenario(
            "calibration-gamma-" + Numbers.exact(gamma),
            PaperGenerator.withDefaults().withSets(200),
            gamma,
            1)
        .withArms(
            List.of(Arm.of("graded"), Arm.paper("np"), Arm.paper("np-cc"), Arm.paper("np-ccfull")))
        .withPlacement(Placement.listedIn("calibration"));
  }

  private static List<Scenario> representatives() {
    List<Scenario> scenarios = new ArrayList<>();
    for (int gamma : List.of(1, 3, 5)) {
      for (int q : List.of(1, 2, 3, 4, 5, 6, 8, 10)) {
        scenarios.add(
            Scenario.of(
                    "representatives-gamma-" + gamma + "-q" + q,
                    randomGroups(10).withGamma(gamma),
                    gamma)
                .withGivenGroups()
                .with(analysis -> analysis.withSetting("paper.q", Integer.toString(q)))
                .withArms(Stream.of("np", "max", "topgap", "medsplit").map(Arm::paper).toList())
                .withPlacement(
                    new Placement(
                        "representatives",
                        "Random groups of 10, Γ = " + gamma,
                        "representatives, |Q|",
                        q)));
      }
    }
    return scenarios;
  }

  private static Scenario treeScenario(
      String name, PaperGenerator generator, double gamma, int leafSize) {
    return Scenario.of(name, generator.withEffect(4).withGamma(gamma), gamma)
        .with(
            analysis ->
                analysis
                    .withPartitioner("ctree")
                    .withSetting("ctree.min-criterion", "0.05")
                    .withSetting("ctree.min-split", Integer.toString(leafSize))
                    .withSetting("ctree.min-bucket", Integer.toString(leafSize))
                    // partykit sets no limit, and no tree of these studies comes near this one.
                    .withSetting("ctree.max-depth", "1000"));
  }

  private static int sets(int groupSize) {
    return Math.max(1200, 200 * groupSize);
  }
}
