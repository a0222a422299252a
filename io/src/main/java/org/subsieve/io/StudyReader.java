package org.subsieve.io;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;

/**
 * Says what a file's columns mean, and loads it. Immutable: each setter returns a new reader, and
 * replaces the earlier value unless it says otherwise.
 *
 * <p>Column names match in any letter case. Every guess is recorded in the {@code StudyInfo}. Bad
 * input throws {@link InvalidInputException}, whose message names the command line flag given with
 * each setter here.
 */
public final class StudyReader {
  private final Source source;
  private final Request request;

  StudyReader(Source source, Request request) {
    this.source = source;
    this.request = request;
  }

  /** Names the treatment column ({@code --treatment}). */
  public StudyReader treatment(String column) {
    return with(next -> next.treatment = column);
  }

  /** Says which of two values means treated ({@code --treated-value}), unless 1, true or yes. */
  public StudyReader treatedValue(String value) {
    return with(next -> next.treatedValue = value);
  }

  /** Names the outcome columns ({@code --outcome}). A unit that lacks any of them is dropped. */
  public StudyReader outcome(String... columns) {
    return with(next -> next.outcomes = List.of(columns));
  }

  /** Names the column of set labels ({@code --set}); by default, one with a well-known name. */
  public StudyReader set(String column) {
    return with(next -> next.set = column);
  }

  /** Names the units' identifier ({@code --id}), so that a unit used twice is refused. */
  public StudyReader id(String column) {
    return with(next -> next.id = column);
  }

  /** Names the covariates ({@code --covariates}). With none, all usable columns are taken. */
  public StudyReader covariates(String... columns) {
    return with(next -> next.covariates = List.of(columns));
  }

  /** Names covariates whose numbers are codes for levels ({@code --categorical}). */
  public StudyReader categorical(String... columns) {
    return with(next -> next.categorical = List.of(columns));
  }

  /**
   * Adds an ordered factor ({@code --ordered COL=A|B|C}).
   *
   * @param levels from lowest to highest; none for numeric codes or Stata's labelled values
   */
  public StudyReader ordered(String column, String... levels) {
    Map<String, List<String>> all = new TreeMap<>(request.ordered);
    all.put(column, List.of(levels));
    return with(next -> next.ordered = Collections.unmodifiableMap(all));
  }

  /**
   * Names columns to load as text for {@link Units#label}: those of {@code --group} and {@code
   * --exact}. They may be covariates too.
   */
  public StudyReader labels(String... columns) {
    return with(next -> next.labels = List.of(columns));
  }

  /** Names the column that splits the file into independent studies ({@code --by}). */
  public StudyReader by(String column) {
    return with(next -> next.by = column);
  }

  /**
   * Reads a file with a row for each set, in place of {@link #treatment} and {@link #outcome}.
   *
   * @param treatedOutcome the column of the treated unit's outcome ({@code --treated-outcome})
   * @param controlOutcomes a column for each control ({@code --control-outcomes})
   */
  public StudyReader wide(String treatedOutcome, String... controlOutcomes) {
    if (controlOutcomes.length == 0) {
      throw new InvalidInputException("--treated-outcome needs --control-outcomes as well.");
    }
    return with(
        next ->
            next.wide =
                Stream.concat(Stream.of(treatedOutcome), Stream.of(controlOutcomes)).toList());
  }

  /** Chooses a workbook's sheet by its name, or else its number from 1 ({@code --sheet}). */
  public StudyReader sheet(String nameOrNumber) {
    return with(next -> next.sheet = nameOrNumber);
  }

  /** Gives the encoding of text whose file does not declare one ({@code --encoding}). */
  public StudyReader encoding(Charset charset) {
    return with(next -> next.encoding = charset);
  }

  /**
   * Gives what separates the cells ({@code --delimiter}): one ASCII character, or {@code comma},
   * {@code semicolon}, {@code tab}, {@code pipe} or {@code space}.
   */
  public StudyReader delimiter(String delimiter) {
    char character = Dialect.delimiterNamed(delimiter);
    return with(next -> next.delimiter = character);
  }

  /** Gives the decimal mark ({@code --decimal}): {@code point} or {@code comma}, or the sign. */
  public StudyReader decimalMark(String mark) {
    char character = DecimalMark.named(mark);
    return with(next -> next.decimalMark = character);
  }

  /** Gives the row, counted from 1, that holds the column names ({@code --header-row}). */
  public StudyReader headerRow(int row) {
    if (row < 1) {
      throw new InvalidInputException("--header-row counts from 1, but is " + row + ".");
    }
    return with(next -> next.headerRow = row);
  }

  /** Gives further codes for a missing value ({@code --missing}), as "-99" or "income=-99". */
  public StudyReader missing(String... codes) {
    return with(next -> next.missing = List.of(codes));
  }

  /** Limits the threads; by default, all cores. The result does not depend on it. */
  public StudyReader threads(int count) {
    if (count < 1) {
      throw new InvalidInputException("--threads must be at least 1, but is " + count + ".");
    }
    return with(next -> next.threads = count);
  }

  /** Loads units that are already in matched sets. Rows without a set are dropped. */
  public MatchedStudy load() {
    return new StudyLoader(source, request).study();
  }

  /** Loads units that are yet to be matched. No outcome is needed. */
  public Units loadUnits() {
    return loadTable().units();
  }

  /** Loads units as {@link #loadUnits} does, and keeps their rows to write once matched. */
  public UnitTable loadTable() {
    return new StudyLoader(source, request).unitTable();
  }

  StudyReader limits(Limits limits) {
    return with(next -> next.limits = limits);
  }

  private StudyReader with(Consumer<Request> change) {
    Request next = new Request(request);
    change.accept(next);
    return new StudyReader(source, next);
  }
}
