package org.subsieve.io;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Names;
import org.subsieve.internal.Numbers;

/** Turns a column into numbers, and explains a cell that cannot be one. */
final class NumericColumns {
  private NumericColumns() {}

  /**
   * Returns the given rows' numbers, with NaN where they are missing.
   *
   * @param remedy what else the user can do about a cell that is not a number
   */
  static double[] read(Frame frame, Field field, int[] rows, String remedy, Journal journal) {
    double[] values = new double[rows.length];
    boolean semicolons = frame.table().delimiter() == ';';
    boolean assumed = frame.decimal().basis() == DecimalMark.Basis.ASSUMED;
    boolean thousands = false;
    for (int i = 0; i < rows.length; i++) {
      long cell = field.column().cell(rows[i]);
      values[i] = field.numberOf(cell);
      if (!Double.isFinite(values[i])) {
        if (!field.isMissingCell(cell)) {
          throw notANumber(frame, field, rows[i], remedy);
        }
      } else if (Cell.couldBeThousands(cell) || Cell.isStoredText(cell)) {
        boolean grouped = isGrouped(field, cell, frame.decimal().mark());
        if (assumed && (grouped || (semicolons && Cell.couldBeThousands(cell)))) {
          throw frame.fault(
              rows[i],
              field,
              "the mark in "
                  + Text.quote(field.text(rows[i]))
                  + " may be a decimal mark or separate thousands, and no other number shows which."
                  + " Give --decimal point or --decimal comma.");
        }
        thousands |= grouped;
      }
    }
    if (thousands && frame.decimal().basis() != DecimalMark.Basis.GIVEN) {
      journal.warn(
          "In "
              + Text.quote(field.name())
              + ", the "
              + (frame.decimal().mark() == '.' ? "comma" : "point")
              + " was read as separating thousands. If it is a decimal mark, give --decimal.");
    }
    if (!field.isLabelled()) {
      warnOfLabelledCodes(field, values, journal);
    }
    return values;
  }

  private static boolean isGrouped(Field field, long cell, char mark) {
    return Cell.isStoredText(cell)
        ? field.textOf(cell).indexOf(mark == '.' ? ',' : '.') >= 0
        : field.hasOtherMark(cell);
  }

  /** A label on only some values, such as 99 "refused", usually marks a code and not a number. */
  private static void warnOfLabelledCodes(Field field, double[] values, Journal journal) {
    Map<Double, String> labels = field.column().valueLabels();
    if (labels.isEmpty()) {
      return;
    }
    List<String> used =
        Arrays.stream(values)
            .filter(labels::containsKey)
            .distinct()
            .sorted()
            .mapToObj(value -> Numbers.exact(value) + " = " + labels.get(value))
            .toList();
    if (!used.isEmpty()) {
      journal.warn(
          Text.quote(field.name())
              + " was read as numbers, though some have labels ("
              + Names.list(used, 5)
              + "). List those that mean missing with --missing.");
    }
  }

  private static InvalidInputException notANumber(
      Frame frame, Field field, int row, String remedy) {
    String text = Text.tidy(field.text(row));
    char other = frame.decimal().mark() == '.' ? ',' : '.';
    String cause;
    if (Double.isInfinite(field.number(row))) {
      cause = " is not a finite number. Correct it, or list it with --missing.";
    } else if (!Double.isNaN(NumberText.parse(text, other))) {
      cause =
          " is not a number when the decimal mark is '"
              + frame.decimal().mark()
              + "'. Use one mark throughout the file, or give --decimal.";
    } else if (NumberText.looksNumeric(text)) {
      cause =
          " is not a plain number. Save the column without %, currency, brackets or other signs."
              + remedy;
    } else {
      cause =
          " is not a number. Correct it, or list it with --missing if it means missing." + remedy;
    }
    return frame.fault(row, field, Text.quote(text) + cause);
  }
}
