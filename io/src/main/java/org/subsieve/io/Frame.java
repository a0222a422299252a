package org.subsieve.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Names;
import org.subsieve.internal.Parallel;

/** A table's columns by name, with the file's decimal mark and missing codes applied. */
final class Frame {
  /** What R, pandas and readr call a column that had no name. */
  private static final Pattern PLACEHOLDER = Pattern.compile("|\\.\\.\\.\\d+|Unnamed: \\d+");

  private final String source;
  private final Table table;
  private final DecimalMark decimal;
  private final List<Field> fields;

  Frame(String source, Table table, DecimalMark decimal, Request request) {
    this.source = source;
    this.table = table;
    this.decimal = decimal;
    List<String> names = table.names().stream().map(Text::tidy).toList();

    for (String code : request.missing) {
      String column = code.substring(0, Math.max(0, code.indexOf('=')));
      if (!column.isEmpty() && names.stream().noneMatch(name -> same(name, column))) {
        throw unknown(column, "--missing", names);
      }
    }
    fields =
        Parallel.map(
            names.size(),
            request.threads,
            index ->
                new Field(
                    names.get(index),
                    table.columns().get(index),
                    decimal.mark(),
                    codesFor(names.get(index), request, decimal.mark())
                        .withLabels(table.columns().get(index).valueLabels())));
  }

  String source() {
    return source;
  }

  Table table() {
    return table;
  }

  DecimalMark decimal() {
    return decimal;
  }

  /** Returns every column, in the file's order. */
  List<Field> fields() {
    return fields;
  }

  /** Returns the columns that have a name; the others are row names or strays. */
  List<Field> named() {
    return fields.stream().filter(field -> !PLACEHOLDER.matcher(field.name()).matches()).toList();
  }

  /** Returns the column that a flag names. */
  Field field(String name, String flag) {
    return find(name)
        .orElseThrow(() -> unknown(name, flag, named().stream().map(Field::name).toList()));
  }

  List<Field> fields(List<String> names, String flag) {
    return names.stream().map(name -> field(name, flag)).distinct().toList();
  }

  /** Finds a column by its exact name, or else in any letter case. */
  Optional<Field> find(String name) {
    String tidy = Text.tidy(name);
    List<Field> found = fields.stream().filter(field -> field.name().equals(tidy)).toList();
    if (found.isEmpty()) {
      found = fields.stream().filter(field -> same(field.name(), name)).toList();
    }
    if (found.size() > 1) {
      throw new InvalidInputException(
          source
              + " has "
              + found.size()
              + " columns named "
              + Text.quote(name)
              + ". Rename all but the one you mean.");
    }
    return found.stream().findFirst();
  }

  int rowNumber(int row) {
    return table.rowNumber().applyAsInt(row);
  }

  /** Returns a fault that names the file, the row and the column. */
  InvalidInputException fault(int row, Field field, String message) {
    return new InvalidInputException(
        source
            + ", row "
            + rowNumber(row)
            + ", column "
            + Text.quote(field.name())
            + ": "
            + message);
  }

  InvalidInputException fault(String message) {
    return new InvalidInputException(source + ": " + message);
  }

  private InvalidInputException unknown(String name, String flag, List<String> names) {
    return new InvalidInputException(
        source
            + " has no column "
            + Text.quote(name)
            + " ("
            + flag
            + ")."
            + Names.hint(name, names.stream().map(Text::shorten).toList())
            + (names.size() < 2 || names.stream().anyMatch(NumberText::looksNumeric)
                ? " If those are not the column names, give --header-row or --delimiter."
                : ""));
  }

  private static boolean same(String a, String b) {
    return Text.fold(a).equals(Text.fold(b));
  }

  private static MissingCodes codesFor(String name, Request request, char mark) {
    return new MissingCodes(
        request.missing.stream()
            .filter(
                code -> code.indexOf('=') > 0 && same(name, code.substring(0, code.indexOf('='))))
            .map(code -> code.substring(code.indexOf('=') + 1))
            .toList(),
        request.missing.stream().filter(code -> code.indexOf('=') <= 0).toList(),
        mark);
  }
}
