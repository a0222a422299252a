package org.subsieve.io.internal.table;

/** Gives a column's cells in some rows a run at a time, so that loops over them need no calls. */
public final class CellRuns {
  /** The most cells in a run: few enough to stay in the processor's nearest caches. */
  public static final int LONGEST = 1 << 11;

  private final RawColumn column;
  private final int[] rows;
  private final long[] cells;
  private int first;
  private int count;

  /** Stands before the first run of some rows, which are in increasing order. */
  public CellRuns(RawColumn column, int[] rows) {
    this.column = column;
    this.rows = rows;
    cells = new long[Math.min(LONGEST, rows.length)];
  }

  /** Moves to the next run, and returns whether there is one. */
  public boolean next() {
    first += count;
    count = Math.min(LONGEST, rows.length - first);
    column.copy(rows, first, count, cells);
    return count > 0;
  }

  /** Returns an array that begins with the run's cells. */
  public long[] cells() {
    return cells;
  }

  /** Returns where among the rows the run begins. */
  public int first() {
    return first;
  }

  public int count() {
    return count;
  }
}
