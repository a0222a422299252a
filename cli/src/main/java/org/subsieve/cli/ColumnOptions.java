package org.subsieve.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.io.StudyReader;
import picocli.CommandLine.Option;

/** The options that say what a file's columns mean, both for matching and for analysis. */
final class ColumnOptions {
  static final String HEADING = "%nColumns:%n";

  @Option(names = "--treatment", paramLabel = "COL", description = "The treatment.")
  @Nullable String treatment;

  @Option(
      names = "--treated-value",
      paramLabel = "V",
      description = "The value that means treated, unless 1, true, yes or treated.")
  @Nullable String treatedValue;

  @Option(
      names = "--outcome",
      paramLabel = "COL,...",
      split = ColumnName.SEPARATOR,
      converter = ColumnName.class,
      hideParamSyntax = true,
      description = "The outcomes. A unit that lacks one is dropped.")
  List<String> outcomes = new ArrayList<>();

  @Option(
      names = "--covariates",
      paramLabel = "COL,...",
      split = ColumnName.SEPARATOR,
      converter = ColumnName.class,
      hideParamSyntax = true,
      description =
          "What to match on and form subgroups from. With analyze, the default is all usable"
              + " columns.")
  List<String> covariates = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "COL,...",
      split = ColumnName.SEPARATOR,
      converter = ColumnName.class,
      hideParamSyntax = true,
      description = "Covariates whose numbers are codes for levels.")
  List<String> categorical = new ArrayList<>();

  @Option(
      names = "--ordered",
      paramLabel = "COL[=A|B|C]",
      split = ";",
      hideParamSyntax = true,
      description =
          "An ordered factor, with its levels from lowest to highest unless they are numbers; may"
              + " be repeated.")
  List<String> ordered = new ArrayList<>();

  @Option(
      names = "--id",
      paramLabel = "COL",
      description = "The units' identifier, to detect a unit used twice.")
  @Nullable String id;

  @Option(
      names = "--by",
      paramLabel = "COL",
      description = "Treat each value of this column as a study of its own.")
  @Nullable String by;

  StudyReader applyTo(StudyReader base) {
    StudyReader reader =
        base.outcome(outcomes.toArray(String[]::new))
            .covariates(covariates.toArray(String[]::new))
            .categorical(categorical.toArray(String[]::new));
    reader = treatment == null ? reader : reader.treatment(treatment);
    reader = treatedValue == null ? reader : reader.treatedValue(treatedValue);
    reader = id == null ? reader : reader.id(id);
    reader = by == null ? reader : reader.by(by);
    Set<String> seen = new HashSet<>();
    for (String factor : ordered) {
      String[] parts = factor.split("=", 2);
      if (!seen.add(parts[0].strip().toLowerCase(Locale.ROOT))) {
        throw new InvalidInputException("--ordered names '" + parts[0] + "' twice. Name it once.");
      }
      reader =
          parts.length == 1
              ? reader.ordered(parts[0])
              : reader.ordered(parts[0], parts[1].split("\\|", -1));
    }
    return reader;
  }
}
