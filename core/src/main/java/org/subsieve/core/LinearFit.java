package org.subsieve.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.study.Variable;

/**
 * Least squares on the covariates of all matched units. It is never shown the treatment.
 *
 * <p>A missing number becomes the mean plus an indicator, and a missing level a level of its own.
 */
final class LinearFit {
  private static final int MOST_TERMS = 2000;

  /** Just enough to solve a collinear design. */
  private static final double RIDGE = 1e-10;

  private final SetLayout layout;
  private final List<Term> terms = new ArrayList<>();
  private final int width;
  private final DecompositionSolver solver;

  /** A covariate's block of columns, of which each unit uses one. */
  private record Term(Variable covariate, int firstColumn, double centre, double scale) {
    int column(int unit) {
      if (covariate.isMissing(unit)) {
        return firstColumn;
      }
      return firstColumn + 1 + (covariate.isNumeric() ? 0 : covariate.code(unit));
    }

    double value(int unit) {
      return covariate.isNumeric() && !covariate.isMissing(unit)
          ? (covariate.value(unit) - centre) / scale
          : 1;
    }
  }

  LinearFit(SetLayout layout) {
    this.layout = layout;
    terms.add(
        new Term(Variable.categorical("", new int[layout.units().size()], List.of("")), 0, 0, 1));
    int columns = 2;
    for (Variable covariate : layout.units().covariates()) {
      terms.add(term(covariate, columns));
      columns += 1 + (covariate.isNumeric() ? 1 : covariate.levels().size());
      if (columns > MOST_TERMS) {
        throw new InvalidInputException(
            "The regression for --adjust and for the paper's two-sided scores would need more than "
                + MOST_TERMS
                + " terms, counting the levels of '"
                + covariate.name()
                + "'. Use fewer --covariates, or merge levels.");
      }
    }
    width = columns;
    solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(crossProducts(), false), 0, 0)
            .getSolver();
  }

  /** Returns the residuals of values that are given by slot. */
  double[] residuals(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double[] moments = new double[width];
    for (int slot = 0; slot < values.length; slot++) {
      for (Term term : terms) {
        moments[term.column(layout.unit(slot))] +=
            term.value(layout.unit(slot)) * (values[slot] - mean);
      }
    }
    double[] coefficients = solver.solve(new ArrayRealVector(moments, false)).toArray();
    double[] residuals = new double[values.length];
    for (int slot = 0; slot < values.length; slot++) {
      double fitted = mean;
      for (Term term : terms) {
        fitted += coefficients[term.column(layout.unit(slot))] * term.value(layout.unit(slot));
      }
      residuals[slot] = values[slot] - fitted;
    }
    return residuals;
  }

  private Term term(Variable covariate, int firstColumn) {
    double[] present =
        IntStream.range(0, layout.slotCount())
            .mapToDouble(slot -> covariate.value(layout.unit(slot)))
            .filter(Double::isFinite)
            .toArray();
    double centre = Arrays.stream(present).average().orElse(0);
    double scale = Arrays.stream(present).map(value -> Math.abs(value - centre)).max().orElse(0);
    return new Term(covariate, firstColumn, centre, scale > 0 ? scale : 1);
  }

  private double[][] crossProducts() {
    double[][] products = new double[width][width];
    int[] columns = new int[terms.size()];
    double[] values = new double[terms.size()];
    for (int slot = 0; slot < layout.slotCount(); slot++) {
      for (int a = 0; a < columns.length; a++) {
        columns[a] = terms.get(a).column(layout.unit(slot));
        values[a] = terms.get(a).value(layout.unit(slot));
        for (int b = 0; b <= a; b++) {
          products[columns[a]][columns[b]] += values[a] * values[b];
        }
      }
    }
    for (int a = 0; a < width; a++) {
      products[a][a] = products[a][a] == 0 ? 1 : products[a][a] * (1 + RIDGE);
      for (int b = 0; b < a; b++) {
        products[b][a] = products[a][b];
      }
    }
    return products;
  }
}
