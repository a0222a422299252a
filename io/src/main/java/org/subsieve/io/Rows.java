package org.subsieve.io;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Lists of row indices, in increasing order. */
final class Rows {
  private Rows() {}

  static int[] all(int count) {
    int[] rows = new int[count];
    Arrays.setAll(rows, row -> row);
    return rows;
  }

  /** Returns the rows that remain, and records how many went and why. */
  static int[] drop(int[] rows, IntPredicate unwanted, String reason, Journal journal) {
    int[] kept = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      if (!unwanted.test(row)) {
        kept[count++] = row;
      }
    }
    journal.dropped(reason, rows.length - (long) count);
    return count == rows.length ? rows : Arrays.copyOf(kept, count);
  }
}
