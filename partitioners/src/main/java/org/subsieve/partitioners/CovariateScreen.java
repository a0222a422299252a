package org.subsieve.partitioners;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Numbers;

/**
 * Ranks covariates by their p-values in one linear regression of the response on all of them, as
 * Gui, Small and Ren do before they grow a tree. The fit uses Goodnight's (1979) sweep operator,
 * which can pass over a column that earlier ones explain, as R's lm does.
 */
final class CovariateScreen {
  /** A column is passed over if earlier ones leave less than this share of its variation. */
  private static final double ALIASED = 1e-10;

  /** The F test for dropping all of one covariate's columns; for a number, the usual t test. */
  record TermTest(double statistic, double pValue) {}

  private CovariateScreen() {}

  /** Returns up to count covariates, those with the smallest p-values, in their original order. */
  static List<Variable> keep(PartitionInput input, int count, double largestP) {
    if (input.covariates().isEmpty() || (count >= input.covariates().size() && largestP == 1)) {
      return input.covariates();
    }
    List<TermTest> tests = tests(input);
    return IntStream.range(0, tests.size())
        .filter(term -> tests.get(term).pValue() <= largestP)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(term -> tests.get(term).pValue())
                .thenComparingDouble(term -> -tests.get(term).statistic()))
        .limit(count)
        .sorted()
        .map(input.covariates()::get)
        .toList();
  }

  static List<TermTest> tests(PartitionInput input) {
    RegressionDesign design = new RegressionDesign(input);
    double[][] products = design.centredProducts();
    int response = products.length - 1;
    double[] variation =
        IntStream.rangeClosed(0, response).mapToDouble(i -> products[i][i]).toArray();
    boolean[] fitted = new boolean[response];
    int residualDf = input.size() - 1;
    for (int column = 0; column < response; column++) {
      fitted[column] = products[column][column] > ALIASED * variation[column];
      if (fitted[column]) {
        sweep(products, column);
        residualDf--;
      }
    }
    if (residualDf < 1) {
      throw new InvalidInputException(
          "Cannot rank the covariates: their regression has as many coefficients as the "
              + Numbers.count(input.size(), "set")
              + ". Leave out covariates with many levels, or set neither screen-top nor screen-p.");
    }
    // The floor lets an exact fit still rank its covariates.
    double variance =
        Math.max(products[response][response], ALIASED * variation[response]) / residualDf;
    TermTest[] tests = new TermTest[input.covariates().size()];
    for (int term = 0; term < tests.length; term++) {
      int[] columns = design.columns(term).filter(column -> fitted[column]).toArray();
      tests[term] =
          columns.length == 0 || variance == 0
              ? new TermTest(0, 1)
              : fTest(lossWithout(products, columns) / variance, columns.length, residualDf);
    }
    return List.of(tests);
  }

  private static TermTest fTest(double scaledLoss, int df, int residualDf) {
    double p =
        Beta.regularizedBeta(residualDf / (residualDf + scaledLoss), residualDf / 2.0, df / 2.0);
    return new TermTest(scaledLoss / df, p);
  }

  /** Returns how far the residual sum of squares rises when the columns are swept out again. */
  private static double lossWithout(double[][] swept, int[] columns) {
    int last = columns.length;
    int[] kept = Arrays.copyOf(columns, last + 1);
    kept[last] = swept.length - 1;
    double[][] block = new double[kept.length][];
    Arrays.setAll(block, i -> Arrays.stream(kept).mapToDouble(j -> swept[kept[i]][j]).toArray());
    block[last][last] = 0;
    for (int column = 0; column < last; column++) {
      sweep(block, column);
    }
    return Math.max(0, block[last][last]);
  }

  private static void sweep(double[][] matrix, int pivot) {
    double[] pivotRow = matrix[pivot];
    double diagonal = pivotRow[pivot];
    pivotRow[pivot] = 1;
    for (int j = 0; j < pivotRow.length; j++) {
      pivotRow[j] /= diagonal;
    }
    for (int i = 0; i < matrix.length; i++) {
      if (i != pivot) {
        double[] row = matrix[i];
        double factor = row[pivot];
        row[pivot] = 0;
        for (int j = 0; j < row.length; j++) {
          row[j] -= factor * pivotRow[j];
        }
      }
    }
  }
}
