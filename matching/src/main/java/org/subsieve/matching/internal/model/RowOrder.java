package org.subsieve.matching.internal.model;

import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Indices;
import org.subsieve.internal.arrays.SharedArrays;

/** Copies columns into a cohort's order. The copies are the caller's to change. */
public final class RowOrder {
  private final int[] rows;

  /**
   * Each row's unit, if the cohort has all the rows. Reading in order and writing at random takes
   * less than half as long as the reverse.
   */
  private final int @Nullable [] unitOfRow;

  /** Takes distinct rows, out of so many. */
  public RowOrder(int[] rows, int allRows) {
    this.rows = rows;
    unitOfRow = rows.length == allRows ? inverse(rows) : null;
  }

  private static int[] inverse(int[] rows) {
    int[] units = new int[rows.length];
    for (int unit = 0; unit < rows.length; unit++) {
      units[rows[unit]] = unit;
    }
    return units;
  }

  public int size() {
    return rows.length;
  }

  int row(int unit) {
    return rows[unit];
  }

  /** Returns each unit's {@link Variable#value}. */
  public double[] valuesOf(Variable column) {
    if (unitOfRow == null) {
      return SharedArrays.values(column.subset(rows));
    }
    double[] values = new double[rows.length];
    Indices.put(SharedArrays.values(column), unitOfRow, values);
    return values;
  }

  int[] codesOf(Variable column) {
    if (unitOfRow == null) {
      return SharedArrays.codes(column.subset(rows));
    }
    int[] codes = new int[rows.length];
    Indices.put(SharedArrays.codes(column), unitOfRow, codes);
    return codes;
  }

  /** Returns all of so many rows, as they are. */
  public static RowOrder unchanged(int count) {
    return new RowOrder(Indices.upTo(count), count);
  }
}
