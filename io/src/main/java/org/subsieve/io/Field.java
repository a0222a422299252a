package org.subsieve.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Orders;

/** A named column whose cells are understood as numbers, text or missing values. Immutable. */
final class Field {
  private final String name;
  private final Column column;
  private final char mark;
  private final MissingCodes codes;
  private final double[] textValues;
  private final boolean[] textMissing;
  private final boolean labelled;

  Field(String name, Column column, char mark, MissingCodes codes) {
    this.name = name;
    this.column = column;
    this.mark = mark;
    this.codes = codes;
    textValues = new double[column.textCount()];
    textMissing = new boolean[textValues.length];
    for (int index = 0; index < textValues.length; index++) {
      String text = Text.tidy(column.storedText(index));
      double value = NumberText.parse(text, mark);
      textMissing[index] = codes.holds(text) || codes.holds(value);
      textValues[index] = textMissing[index] ? Double.NaN : value;
    }
    labelled =
        !column.valueLabels().isEmpty()
            && IntStream.range(0, column.size())
                .allMatch(row -> isMissing(row) || column.valueLabels().containsKey(number(row)));
  }

  /** Returns this column as a treatment, set, identifier or study label. */
  Field asKey() {
    return codes.hasNumbers() ? new Field(name, column, mark, codes.forKeys()) : this;
  }

  String name() {
    return name;
  }

  Column column() {
    return column;
  }

  /** Returns whether every value has a Stata label, which then stands for it. */
  boolean isLabelled() {
    return labelled;
  }

  /** Returns a row's number, or NaN for text and missing values. */
  double number(int row) {
    return numberOf(column.cell(row));
  }

  double numberOf(long cell) {
    if (cell == Cell.EMPTY) {
      return Double.NaN;
    }
    if (Cell.isStoredText(cell)) {
      return textValues[Cell.index(cell)];
    }
    double value = spelledValue(cell);
    return codes.holds(value) ? Double.NaN : value;
  }

  boolean isMissing(int row) {
    return isMissingCell(column.cell(row));
  }

  boolean isMissingCell(long cell) {
    if (Cell.isStoredText(cell)) {
      return textMissing[Cell.index(cell)];
    }
    return cell == Cell.EMPTY || (codes.hasNumbers() && codes.holds(spelledValue(cell)));
  }

  /**
   * Returns whether a number in a text file is written with the mark that is not the decimal one.
   */
  boolean hasOtherMark(long cell) {
    return !column.isTyped()
        && Cell.isDecimal(cell)
        && Cell.decimals(cell) > 0
        && Cell.mark(cell) != mark;
  }

  /** Returns a cell as it was written, or its label. */
  String text(int row) {
    return textOf(column.cell(row));
  }

  String textOf(long cell) {
    String label = labelled ? column.valueLabels().get(numberOf(cell)) : null;
    return label == null ? column.textOf(cell) : label;
  }

  /** Returns the given rows as levels, each spelled as in the file. */
  Variable levels(int[] rows) {
    LongIndex distinct = new LongIndex();
    int[] codesByRow = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      long cell = column.cell(rows[i]);
      // The rows of a set usually follow one another.
      codesByRow[i] =
          i > 0 && cell == column.cell(rows[i - 1]) ? codesByRow[i - 1] : distinct.add(cell);
    }
    long[] cells = distinct.keys();
    int[] levelOf = new int[cells.length];
    List<String> levels = new ArrayList<>(cells.length);
    Map<String, Integer> seen = new HashMap<>();
    boolean spelledOnce = column.textCount() == 0 && !labelled;
    // Whole numbers then arrive in order, which spares sorting a million set labels as text.
    for (int index : Orders.ascending(cells)) {
      long cell = cells[index];
      if (isMissingCell(cell)) {
        levelOf[index] = Variable.MISSING;
        continue;
      }
      String level = Text.tidy(textOf(cell));
      Integer earlier =
          spelledOnce && Cell.isDecimal(cell) ? null : seen.putIfAbsent(level, levels.size());
      levelOf[index] = earlier == null ? levels.size() : earlier;
      if (earlier == null) {
        levels.add(level);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      codesByRow[i] = levelOf[codesByRow[i]];
    }
    return Variable.categorical(name, codesByRow, levels);
  }

  private double spelledValue(long cell) {
    if (hasOtherMark(cell)) {
      return Cell.couldBeThousands(cell) ? Cell.withoutMark(cell) : Double.NaN;
    }
    return column.number(cell);
  }
}
