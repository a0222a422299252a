package org.subsieve.matching.internal.model;

import java.util.Arrays;
import org.subsieve.internal.regression.Cholesky;

/**
 * Adds up X'WX and X'r over consecutive blocks of a design's units.
 *
 * <p>The order of every sum is fixed, as the scores depend on it to the last bit. The speed comes
 * from running several sums side by side, in loops small enough to keep them all in registers.
 */
public final class ProductSums {
  /** A dot product is the total of so many interleaved sums, as in {@link Cholesky#dot}. */
  private static final int LANES = 4;

  private static final int TILE_ROWS = 2;
  private static final int TILE_COLUMNS = 4;
  private static final int SIDE_BY_SIDE = 6;

  private final double[][] numbers;
  private final Indicators[] factors;
  private final CrossProducts sums;

  /** For the block: the weights, the weights times each number, the responses, and padding. */
  private final double[][] block;

  /** By term of a level: the sum of each array of {@link #block} over the level's units. */
  private final double[][] levelTotals;

  /** By term of a level: how many of its units lie before the block. */
  private final int[] passed;

  private final double[] tile = new double[TILE_ROWS * TILE_COLUMNS];
  private int from;

  /** Starts with the block at the given unit. */
  public ProductSums(Design design, int start) {
    numbers = design.numbers();
    factors = design.indicators();
    from = start;
    sums = new CrossProducts(design.terms());
    int arrays = numbers.length + 2;
    int padded = (arrays + SIDE_BY_SIDE - 1) / SIDE_BY_SIDE * SIDE_BY_SIDE;
    block = new double[padded][];
    for (int index = 0; index < padded; index++) {
      block[index] = index < arrays ? new double[Math.min(Design.BLOCK, design.size())] : block[0];
    }
    levelTotals = new double[design.terms()][];
    passed = new int[design.terms()];
    for (Indicators factor : factors) {
      for (int term = factor.firstTerm(); term < factor.endTerm(); term++) {
        levelTotals[term] = new double[padded];
        int[] units = factor.unitsWith(term);
        passed[term] = countBelow(units, 0, units.length, start);
      }
    }
  }

  /** Returns where the caller writes the diagonal of W for the next block. */
  public double[] weights() {
    return block[0];
  }

  /** Returns where the caller writes r for the next block. */
  public double[] responses() {
    return block[numbers.length + 1];
  }

  /** Adds the next block, which ends before the given unit. */
  public void addUpTo(int to) {
    int length = to - from;
    double[][] matrix = sums.matrix();
    matrix[0][0] += sum(weights(), length);
    sums.vector()[0] += sum(responses(), length);
    for (int term = 1; term <= numbers.length; term++) {
      matrix[term][0] += weigh(weights(), numbers[term - 1], from, length, block[term]);
    }
    for (int row = 1; row <= numbers.length + 1; row += TILE_ROWS) {
      int columns = Math.min(numbers.length, row + TILE_ROWS - 1);
      for (int column = 0; column < columns; column += TILE_COLUMNS) {
        addTile(row, column, length);
      }
    }
    for (int factor = 0; factor < factors.length; factor++) {
      for (int term = factors[factor].firstTerm(); term < factors[factor].endTerm(); term++) {
        addLevel(factor, term, to);
      }
    }
    from = to;
  }

  /** Returns the sums of all the blocks. */
  public CrossProducts finish() {
    for (int term = numbers.length + 1; term < levelTotals.length; term++) {
      double[] row = sums.matrix()[term];
      System.arraycopy(levelTotals[term], 0, row, 0, numbers.length + 1);
      row[term] = row[0];
      sums.vector()[term] = levelTotals[term][numbers.length + 1];
    }
    return sums;
  }

  /** Adds the products of some arrays of the block with some of the numbers. */
  private void addTile(int firstRow, int firstColumn, int length) {
    boolean tiled = length % LANES == 0;
    if (tiled) {
      Arrays.fill(tile, 0);
      for (int lane = 0; lane < LANES; lane++) {
        addLane(firstRow, firstColumn, lane, length);
      }
    }
    for (int cell = 0; cell < tile.length; cell++) {
      int row = firstRow + cell / TILE_COLUMNS;
      int column = firstColumn + cell % TILE_COLUMNS;
      if (row <= numbers.length + 1 && column < Math.min(row, numbers.length)) {
        double[] target = row <= numbers.length ? sums.matrix()[row] : sums.vector();
        target[column + 1] +=
            tiled ? tile[cell] : Cholesky.dot(block[row], numbers[column], from, length);
      }
    }
  }

  private void addLane(int row, int column, int lane, int length) {
    double[] upper = block[row];
    double[] lower = block[Math.min(row + 1, block.length - 1)];
    int last = numbers.length - 1;
    double[] x0 = numbers[column];
    double[] x1 = numbers[Math.min(column + 1, last)];
    double[] x2 = numbers[Math.min(column + 2, last)];
    double[] x3 = numbers[Math.min(column + 3, last)];
    double a0 = 0;
    double a1 = 0;
    double a2 = 0;
    double a3 = 0;
    double b0 = 0;
    double b1 = 0;
    double b2 = 0;
    double b3 = 0;
    for (int i = lane, unit = from + lane; i < length; i += LANES, unit += LANES) {
      double a = upper[i];
      double b = lower[i];
      double x = x0[unit];
      a0 += x * a;
      b0 += x * b;
      x = x1[unit];
      a1 += x * a;
      b1 += x * b;
      x = x2[unit];
      a2 += x * a;
      b2 += x * b;
      x = x3[unit];
      a3 += x * a;
      b3 += x * b;
    }
    tile[0] += a0;
    tile[1] += a1;
    tile[2] += a2;
    tile[3] += a3;
    tile[4] += b0;
    tile[5] += b1;
    tile[6] += b2;
    tile[7] += b3;
  }

  private void addLevel(int factor, int term, int to) {
    int[] units = factors[factor].unitsWith(term);
    int first = passed[term];
    if (first == units.length || units[first] >= to) {
      return;
    }
    int end = countBelow(units, first, Math.min(units.length, first + to - from), to);
    passed[term] = end;
    for (int array = 0; array < block.length; array += SIDE_BY_SIDE) {
      addTotals(units, first, end, array, levelTotals[term]);
    }
    for (int earlier = 0; earlier < factor; earlier++) {
      addShared(units, first, end, factors[earlier], sums.matrix()[term]);
    }
  }

  private void addTotals(int[] units, int first, int end, int array, double[] totals) {
    double[] v0 = block[array];
    double[] v1 = block[array + 1];
    double[] v2 = block[array + 2];
    double[] v3 = block[array + 3];
    double[] v4 = block[array + 4];
    double[] v5 = block[array + 5];
    double s0 = totals[array];
    double s1 = totals[array + 1];
    double s2 = totals[array + 2];
    double s3 = totals[array + 3];
    double s4 = totals[array + 4];
    double s5 = totals[array + 5];
    int origin = from;
    for (int next = first; next < end; next++) {
      int i = units[next] - origin;
      s0 += v0[i];
      s1 += v1[i];
      s2 += v2[i];
      s3 += v3[i];
      s4 += v4[i];
      s5 += v5[i];
    }
    totals[array] = s0;
    totals[array + 1] = s1;
    totals[array + 2] = s2;
    totals[array + 3] = s3;
    totals[array + 4] = s4;
    totals[array + 5] = s5;
  }

  /**
   * Adds each unit's weight at its level of another factor. That factor's reference level lands on
   * the intercept, which {@link #finish} overwrites.
   */
  private void addShared(int[] units, int first, int end, Indicators other, double[] row) {
    int[] codes = other.factor().codes();
    int[] terms = other.termOfLevel();
    double[] weights = weights();
    int origin = from;
    for (int next = first; next < end; next++) {
      int unit = units[next];
      row[terms[codes[unit]]] += weights[unit - origin];
    }
  }

  private static int countBelow(int[] units, int first, int end, int limit) {
    int found = Arrays.binarySearch(units, first, end, limit);
    return found >= 0 ? found : -found - 1;
  }

  /** Writes a column's weighted values, and returns their sum. */
  private static double weigh(
      double[] weights, double[] column, int from, int length, double[] out) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      double weighted = weights[i] * column[from + i];
      out[i] = weighted;
      sum += weighted;
    }
    return sum;
  }

  private static double sum(double[] values, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += values[i];
    }
    return sum;
  }
}
