package org.subsieve.api.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Indices;
import org.subsieve.internal.Names;
import org.subsieve.internal.Numbers;
import org.subsieve.internal.Numerals;

/** An immutable named column of numbers or of levels. Any row may be missing. */
public final class Variable {
  /** The code of a missing level. */
  public static final int MISSING = -1;

  /** How a variable's values are to be read. */
  public enum Kind {
    /** Numbers. */
    NUMERIC,
    /** Levels without an order. */
    CATEGORICAL,
    /** Levels from lowest to highest. */
    ORDERED
  }

  static {
    new StudyArrays().grant();
  }

  private final String name;
  private final Kind kind;
  private final double[] values;
  private final int[] codes;
  private final List<String> levels;

  Variable(String name, Kind kind, double[] values, int[] codes, List<String> levels) {
    this.name = name;
    this.kind = kind;
    this.values = values;
    this.codes = codes;
    this.levels = levels;
  }

  /** Returns a column of finite numbers, with NaN for missing. */
  public static Variable numeric(String name, double... values) {
    double[] copy = new double[values.length];
    for (int row = 0; row < copy.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw new InvalidInputException(
            "'"
                + name
                + "' is infinite at position "
                + (row + 1)
                + ". Use a finite number, or NaN for missing.");
      }
      // Adding zero turns -0.0 into 0.0, so that the two sort and hash as the tie they are.
      copy[row] = values[row] + 0.0;
    }
    return new Variable(name, Kind.NUMERIC, copy, new int[0], List.of());
  }

  /** Returns a column of labels, with null for missing. */
  public static Variable categorical(String name, List<? extends @Nullable String> labels) {
    Map<String, Integer> seen = new LinkedHashMap<>();
    int[] codes = new int[labels.size()];
    int row = 0;
    for (String label : labels) {
      codes[row++] = label == null ? MISSING : seen.computeIfAbsent(label, unused -> seen.size());
    }
    return categorical(name, codes, List.copyOf(seen.keySet()));
  }

  /**
   * Returns a column of indices into distinct levels. The levels are sorted ("2" before "10") and
   * the codes changed to match, so that nothing depends on which level came first.
   */
  public static Variable categorical(String name, int[] codes, List<String> levels) {
    checkCodes(name, codes, levels);
    if (levels instanceof Numerals) {
      return new Variable(name, Kind.CATEGORICAL, new double[0], codes.clone(), levels);
    }
    if (IntStream.range(1, levels.size())
        .allMatch(level -> Names.compareNaturally(levels.get(level - 1), levels.get(level)) < 0)) {
      return new Variable(
          name, Kind.CATEGORICAL, new double[0], codes.clone(), List.copyOf(levels));
    }
    Integer[] order = new Integer[levels.size()];
    Arrays.setAll(order, level -> level);
    Arrays.sort(order, (a, b) -> Names.compareNaturally(levels.get(a), levels.get(b)));
    int[] newCode = new int[order.length];
    String[] sorted = new String[order.length];
    for (int level = 0; level < order.length; level++) {
      newCode[order[level]] = level;
      sorted[level] = levels.get(order[level]);
      if (level > 0 && sorted[level].equals(sorted[level - 1])) {
        throw new IllegalArgumentException(name + " lists the level " + sorted[level] + " twice");
      }
    }
    int[] recoded = new int[codes.length];
    Arrays.setAll(recoded, row -> codes[row] == MISSING ? MISSING : newCode[codes[row]]);
    return new Variable(name, Kind.CATEGORICAL, new double[0], recoded, List.of(sorted));
  }

  /** Returns a column of indices into levels that run from lowest to highest. */
  public static Variable ordered(String name, int[] codes, List<String> levels) {
    checkCodes(name, codes, levels);
    return new Variable(name, Kind.ORDERED, new double[0], codes.clone(), List.copyOf(levels));
  }

  /** Returns the column's name. */
  public String name() {
    return name;
  }

  /** Returns how the values are to be read. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether the column holds numbers rather than levels. */
  public boolean isNumeric() {
    return kind == Kind.NUMERIC;
  }

  /** Returns the number of rows. */
  public int size() {
    return isNumeric() ? values.length : codes.length;
  }

  /** Returns whether a row has no value. */
  public boolean isMissing(int row) {
    return isNumeric() ? Double.isNaN(values[row]) : codes[row] == MISSING;
  }

  /** Returns a row's number, or the index of its level; NaN if it is missing. */
  public double value(int row) {
    if (isNumeric()) {
      return values[row];
    }
    return codes[row] == MISSING ? Double.NaN : codes[row];
  }

  /** Returns the index of a row's level, or {@link #MISSING}. Not for numeric columns. */
  public int code(int row) {
    return codes[row];
  }

  /** Returns the levels, some of which may not occur; empty for a numeric column. */
  public List<String> levels() {
    return levels;
  }

  /** Returns the given rows, in that order, with the same levels. */
  public Variable subset(int[] rows) {
    return isNumeric()
        ? new Variable(name, kind, Indices.pick(values, rows), codes, levels)
        : new Variable(name, kind, values, Indices.pick(codes, rows), levels);
  }

  /** Returns this column with each distinct number as a level; a column of levels as it is. */
  public Variable asLevels() {
    if (!isNumeric()) {
      return this;
    }
    Map<Double, String> labels = new HashMap<>();
    List<@Nullable String> rows = new ArrayList<>(values.length);
    for (double value : values) {
      rows.add(Double.isNaN(value) ? null : labels.computeIfAbsent(value, Numbers::exact));
    }
    return categorical(name, rows);
  }

  /** Returns the first row without a value, or -1. */
  int firstMissing() {
    double[] numbers = values;
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        return row;
      }
    }
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] == MISSING) {
        return row;
      }
    }
    return -1;
  }

  double[] numbers() {
    return values;
  }

  int[] codes() {
    return codes;
  }

  /** Returns a column like this one in which every row is missing. */
  Variable blank(int rows) {
    double[] noValues = new double[isNumeric() ? rows : 0];
    int[] noCodes = new int[isNumeric() ? 0 : rows];
    Arrays.fill(noValues, Double.NaN);
    Arrays.fill(noCodes, MISSING);
    return new Variable(name, kind, noValues, noCodes, levels);
  }

  private static void checkCodes(String name, int[] codes, List<String> levels) {
    int count = levels.size();
    for (int code : codes) {
      if (code < MISSING || code >= count) {
        throw new IllegalArgumentException(name + " has no level with code " + code);
      }
    }
  }
}
