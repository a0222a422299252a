package org.subsieve.internal.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.partition.Condition;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Indices;
import org.subsieve.internal.arrays.SharedArrays;

/** A condition on a column, which picks rows without a branch that their values decide. */
public final class RowFilter {
  private final Condition condition;
  private final Variable column;

  /** For a column of levels, 1 or 0 by code plus 1: whether it meets the condition. */
  private final int[] meets;

  /** Refuses a range of a column of levels. */
  public RowFilter(Condition condition, Variable column) {
    this.condition = condition;
    this.column = column;
    meets = new int[column.levels().size() + 1];
    if (column.isNumeric()) {
      return;
    }
    if (!(condition instanceof Condition.Levels allowed)) {
      throw new InvalidInputException(
          "The rule '"
              + condition
              + "' needs numbers, but '"
              + column.name()
              + "' holds levels. Give it as numbers.");
    }
    meets[0] = allowed.includesMissing() ? 1 : 0;
    Set<String> levels = new HashSet<>(allowed.levels());
    for (int code = 0; code < column.levels().size(); code++) {
      meets[code + 1] = levels.contains(column.levels().get(code)) ? 1 : 0;
    }
  }

  /** Returns those of the rows that meet the condition. */
  public int[] among(int[] rows) {
    int[] indices = Indices.upTo(rows.length);
    return Indices.pick(rows, Arrays.copyOf(indices, keep(rows, indices, rows.length, indices)));
  }

  /**
   * Keeps those of the first so many indices whose rows meet the condition, and returns how many.
   */
  int keep(int[] rows, int[] indices, int count, int[] kept) {
    if (!column.isNumeric()) {
      return keepLevels(SharedArrays.codes(column), meets, rows, indices, count, kept);
    }
    if (condition instanceof Condition.Range range && range.above() < range.atMost()) {
      return keepRange(range, rows, indices, count, kept);
    }
    // A level is compared as text, so each number is asked about once.
    Map<Double, Boolean> known = new HashMap<>();
    int size = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[indices[i]];
      if (known.computeIfAbsent(column.value(row), any -> condition.holds(column, row))) {
        kept[size++] = indices[i];
      }
    }
    return size;
  }

  private int keepRange(Condition.Range range, int[] rows, int[] indices, int count, int[] kept) {
    double[] values = SharedArrays.numbers(column);
    // Adding zero turns -0.0 into 0.0, so that a difference is negative only if it is below zero.
    double above = range.above() + 0.0;
    double atMost = range.atMost() + 0.0;
    int missing = range.includesMissing() ? 1 : 0;
    int size = 0;
    for (int i = 0; i < count; i++) {
      int index = indices[i];
      double value = values[rows[index]];
      long signs =
          Double.doubleToRawLongBits(above - value) & ~Double.doubleToRawLongBits(atMost - value);
      kept[size] = index;
      size += Double.isNaN(value) ? missing : (int) (signs >>> 63);
    }
    return size;
  }

  private static int keepLevels(
      int[] codes, int[] meets, int[] rows, int[] indices, int count, int[] kept) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      int index = indices[i];
      kept[size] = index;
      size += meets[codes[rows[index]] + 1];
    }
    return size;
  }
}
