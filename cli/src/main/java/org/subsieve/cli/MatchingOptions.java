package org.subsieve.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subsieve.matching.Algorithm;
import org.subsieve.matching.CaliperScale;
import org.subsieve.matching.Matching;
import picocli.CommandLine.Option;

/** The options of {@code match} and of {@code analyze --match}. */
final class MatchingOptions {
  static final String[] FLAGS = {
    "--matching", "--ratio", "--caliper", "--caliper-scale", "--exact", "--complete-sets"
  };

  @Option(
      names = "--matching",
      paramLabel = "HOW",
      completionCandidates = Words.Algorithms.class,
      description = "${COMPLETION-CANDIDATES}. Default: nearest.")
  Algorithm algorithm = Algorithm.NEAREST;

  @Option(
      names = "--ratio",
      paramLabel = "K",
      description = "Controls for each treated unit. Default: 1.")
  int ratio = 1;

  @Option(
      names = "--caliper",
      paramLabel = "SD",
      description =
          "The largest distance between propensity scores, in standard deviations. Default: none.")
  @Nullable Double caliper;

  @Option(
      names = "--caliper-scale",
      paramLabel = "SCALE",
      completionCandidates = Words.Scales.class,
      description = "${COMPLETION-CANDIDATES}. Default: logit.")
  CaliperScale scale = CaliperScale.LOGIT;

  @Option(
      names = "--exact",
      paramLabel = "COL,...",
      split = ColumnName.SEPARATOR,
      converter = ColumnName.class,
      hideParamSyntax = true,
      description = "Columns on which a set's units must agree.")
  List<String> exact = new ArrayList<>();

  @Option(names = "--complete-sets", description = "Drop the sets with fewer than K controls.")
  boolean completeSets;

  Matching matching(GivenFlags flags) {
    if (caliper == null) {
      flags.refuse(
          "has no effect without --caliper. Add that, or leave it out.", "--caliper-scale");
    }
    if (algorithm == Algorithm.EXACT) {
      flags.refuse(
          "has no effect on --matching exact, which keeps whole strata. Leave it out, or use"
              + " --matching nearest with --exact.",
          "--ratio",
          "--caliper",
          "--complete-sets");
    }
    if (algorithm == Algorithm.OPTIMAL && ratio > 1) {
      // Matching would refuse this too, but only once the file has been read.
      flags.refuse("is above 1, but --matching optimal forms pairs only. Change one.", "--ratio");
    }
    Matching matching =
        Matching.withDefaults()
            .withAlgorithm(algorithm)
            .withRatio(ratio)
            .withCaliperScale(scale)
            .withExact(exact)
            .withCompleteSets(completeSets);
    return caliper == null ? matching : matching.withCaliper(caliper);
  }
}
