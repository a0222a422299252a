package org.subsieve.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user asked for. It is changed only between being copied and being handed on. */
final class Request {
  @Nullable String treatment;
  @Nullable String treatedValue;
  @Nullable String set;
  @Nullable String id;
  @Nullable String by;
  List<String> outcomes = List.of();
  List<String> covariates = List.of();
  List<String> categorical = List.of();
  Map<String, List<String>> ordered = Map.of();
  List<String> labels = List.of();

  /** The outcome columns of a file with a row for each set, the treated unit's first. */
  List<String> wide = List.of();

  List<String> missing = List.of();
  @Nullable String sheet;
  @Nullable Charset encoding;
  @Nullable Character delimiter;
  @Nullable Character decimalMark;
  @Nullable Integer headerRow;
  int threads = Runtime.getRuntime().availableProcessors();
  Limits limits = Limits.STANDARD;

  Request() {}

  Request(Request other) {
    treatment = other.treatment;
    treatedValue = other.treatedValue;
    set = other.set;
    id = other.id;
    by = other.by;
    outcomes = other.outcomes;
    covariates = other.covariates;
    categorical = other.categorical;
    ordered = other.ordered;
    labels = other.labels;
    wide = other.wide;
    missing = other.missing;
    sheet = other.sheet;
    encoding = other.encoding;
    delimiter = other.delimiter;
    decimalMark = other.decimalMark;
    headerRow = other.headerRow;
    threads = other.threads;
    limits = other.limits;
  }

  /** Returns the folded names that the header should hold; they help to find it. */
  Set<String> expectedNames() {
    return Stream.concat(
            Stream.of(treatment, set, id, by).filter(Objects::nonNull),
            Stream.of(outcomes, covariates, labels, wide).flatMap(List::stream))
        .map(Text::fold)
        .collect(Collectors.toSet());
  }
}
