package org.subsieve.core.internal.learning;

import java.util.ArrayList;
import java.util.List;
import org.subsieve.core.internal.learning.Product.Factor;
import org.subsieve.internal.rows.Bins;

/**
 * Finds the square or product that most lowers the sum of squares of some rows' residuals.
 * Unordered levels take no part.
 */
final class ProductSearch {
  /** With many covariates, the best pair is sought in only as many rows as this work allows. */
  private static final int MOST_PRODUCTS = 4_000_000;

  private static final int SIDE_BY_SIDE = 4;

  private final BinnedRows rows;
  private final List<Factor> factors = new ArrayList<>();
  private final int searched;

  /** Each factor's values in the searched rows. */
  private final double[][] values;

  /** For each factor, the spread of its product with each one up to itself. */
  private final Spread[][] spreads;

  /** A product's mean, and its sum of squares about that; 0 if that is only rounding. */
  private record Spread(double mean, double squares) {
    static Spread of(double[] first, double[] second) {
      double sum = 0;
      double squares = 0;
      for (int row = 0; row < first.length; row++) {
        double product = first[row] * second[row];
        sum += product;
        squares += product * product;
      }
      double mean = sum / Math.max(1, first.length);
      double spread = squares - sum * mean;
      return new Spread(mean, spread > 1e-9 * squares ? spread : 0);
    }

    double slope(double moment, double residualSum) {
      return squares > 0 ? (moment - mean * residualSum) / squares : 0;
    }
  }

  ProductSearch(BinnedRows rows) {
    this.rows = rows;
    for (int column = 0; column < rows.bins.length; column++) {
      Bins bins = rows.columns.get(column);
      if (bins.count() == 2 || (bins.count() > 2 && bins.isOrdered())) {
        factors.add(Factor.of(rows, column));
      }
    }
    int count = factors.size();
    searched = count == 0 ? 0 : Math.min(rows.size(), 1 + 2 * MOST_PRODUCTS / count / count);
    values = new double[count][];
    spreads = new Spread[count][];
    for (int a = 0; a < count; a++) {
      values[a] = factors.get(a).in(rows, searched);
      spreads[a] = new Spread[a + 1];
      for (int b = 0; b <= a; b++) {
        spreads[a][b] = Spread.of(values[a], values[b]);
      }
    }
  }

  boolean isEmpty() {
    return factors.isEmpty();
  }

  /** Returns the best term, of which there must be one. */
  Product best(double[] residuals) {
    double residualSum = sum(residuals, searched);
    double[] moments = new double[values.length + SIDE_BY_SIDE];
    double bestGain = -1;
    Product best = new Product(factors.get(0), factors.get(0), 0, 0);
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b <= a; b += SIDE_BY_SIDE) {
        writeMoments(a, b, residuals, moments);
      }
      for (int b = 0; b <= a; b++) {
        Spread spread = spreads[a][b];
        double slope = spread.slope(moments[b], residualSum);
        double gain = slope * slope * spread.squares();
        if (gain > bestGain) {
          bestGain = gain;
          best = new Product(factors.get(a), factors.get(b), spread.mean(), slope);
        }
      }
    }
    return searched == rows.size() ? best : inAllRows(best.first(), best.second(), residuals);
  }

  private Product inAllRows(Factor first, Factor second, double[] residuals) {
    double[] x = first.in(rows, rows.size());
    double[] y = second.in(rows, rows.size());
    double moment = 0;
    for (int row = 0; row < x.length; row++) {
      moment += x[row] * y[row] * residuals[row];
    }
    Spread spread = Spread.of(x, y);
    return new Product(
        first, second, spread.mean(), spread.slope(moment, sum(residuals, x.length)));
  }

  /** Sums the residuals times one factor times each of several others. */
  private void writeMoments(int a, int b, double[] residuals, double[] moments) {
    double[] x = values[a];
    double[] y0 = values[b];
    double[] y1 = values[Math.min(b + 1, a)];
    double[] y2 = values[Math.min(b + 2, a)];
    double[] y3 = values[Math.min(b + 3, a)];
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int row = 0; row < x.length; row++) {
      double value = x[row];
      double residual = residuals[row];
      sum0 += y0[row] * value * residual;
      sum1 += y1[row] * value * residual;
      sum2 += y2[row] * value * residual;
      sum3 += y3[row] * value * residual;
    }
    moments[b] = sum0;
    moments[b + 1] = sum1;
    moments[b + 2] = sum2;
    moments[b + 3] = sum3;
  }

  private static double sum(double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }
}
