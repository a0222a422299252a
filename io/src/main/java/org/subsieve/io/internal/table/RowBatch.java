package org.subsieve.io.internal.table;

import java.util.Arrays;

/** Consecutive rows of a text file that one thread has parsed, until they join their columns. */
public final class RowBatch {
  private final long[][] cells;
  private final TextPool[] pools;
  private int rows;

  public RowBatch(int width) {
    cells = new long[width][4];
    pools = new TextPool[width];
    for (int column = 0; column < width; column++) {
      pools[column] = new TextPool();
    }
  }

  public int width() {
    return cells.length;
  }

  public int rows() {
    return rows;
  }

  /** Makes room for a row, and returns its index. */
  public int addRow() {
    if (rows == cells[0].length) {
      for (int column = 0; column < cells.length; column++) {
        cells[column] = Arrays.copyOf(cells[column], 2 * rows);
      }
    }
    return rows++;
  }

  /** Returns the cells by column and row, for the parser to fill. */
  public long[][] cells() {
    return cells;
  }

  /** Returns the cell that stands for some text in a column of this batch. */
  public long cellOf(int column, char[] text, int length) {
    return pools[column].cellOf(text, 0, length, false);
  }

  /** Takes back all the rows, and keeps their room. */
  public void clear() {
    rows = 0;
    for (int column = 0; column < pools.length; column++) {
      if (pools[column].size() > 0) {
        pools[column] = new TextPool();
      }
    }
  }

  TextPool pool(int column) {
    return pools[column];
  }
}
