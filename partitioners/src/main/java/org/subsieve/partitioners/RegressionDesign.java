package org.subsieve.partitioners;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Numbers;

/**
 * The columns of a linear regression, never stored. Each covariate has a column for its number, or
 * one for each level, and one that marks a missing value; a set fills exactly one of them.
 */
final class RegressionDesign {
  private static final int MOST_COLUMNS = 2000;

  private final PartitionInput input;
  private final List<Variable> covariates;
  private final int[] firstColumn;

  RegressionDesign(PartitionInput input) {
    this.input = input;
    covariates = input.covariates();
    firstColumn = new int[covariates.size() + 1];
    for (int term = 0; term < covariates.size(); term++) {
      Variable covariate = covariates.get(term);
      firstColumn[term + 1] =
          firstColumn[term] + 1 + (covariate.isNumeric() ? 1 : covariate.levels().size());
    }
    if (firstColumn[covariates.size()] > MOST_COLUMNS) {
      throw new InvalidInputException(
          "Cannot rank the covariates: their regression needs "
              + Numbers.count(firstColumn[covariates.size()], "column")
              + ", and the limit is "
              + Numbers.count(MOST_COLUMNS, "column")
              + ". Leave out covariates with many levels, or set neither screen-top nor screen-p.");
    }
  }

  IntStream columns(int term) {
    return IntStream.range(firstColumn[term], firstColumn[term + 1]);
  }

  /** Returns the columns' sums of products about their means, with the response last. */
  double[][] centredProducts() {
    int terms = covariates.size();
    int width = firstColumn[terms] + 1;
    Scale[] scales = covariates.stream().map(Scale::of).toArray(Scale[]::new);
    double[] response = Sample.of(input, IntStream.range(0, input.size()).toArray()).residuals;
    double[][] products = new double[width][width];
    double[] sums = new double[width];
    int[] columns = Arrays.copyOf(firstColumn, terms + 1);
    double[] values = new double[terms + 1];
    for (int set = 0; set < response.length; set++) {
      for (int term = 0; term < terms; term++) {
        Variable covariate = covariates.get(term);
        boolean missing = covariate.isMissing(set);
        columns[term] =
            missing
                ? firstColumn[term + 1] - 1
                : firstColumn[term] + (covariate.isNumeric() ? 0 : covariate.code(set));
        values[term] =
            covariate.isNumeric() && !missing ? scales[term].apply(covariate.value(set)) : 1;
      }
      values[terms] = response[set];
      for (int i = 0; i <= terms; i++) {
        sums[columns[i]] += values[i];
        for (int j = 0; j <= i; j++) {
          products[columns[i]][columns[j]] += values[i] * values[j];
        }
      }
    }
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] -= sums[i] * sums[j] / response.length;
        products[j][i] = products[i][j];
      }
    }
    return products;
  }

  /** Brings a number near 0 and 1, so that products neither overflow nor cancel. */
  private record Scale(double unit, double origin) {
    static Scale of(Variable covariate) {
      double largest = 0;
      double origin = 0;
      for (int set = covariate.size() - 1; set >= 0; set--) {
        if (!covariate.isMissing(set)) {
          origin = covariate.value(set);
          largest = Math.max(largest, Math.abs(origin));
        }
      }
      return new Scale(Sample.unitFor(largest), origin);
    }

    double apply(double value) {
      return value / unit - origin / unit;
    }
  }
}
