package org.subsieve.matching.internal.model;

import java.util.Arrays;

/** Xβ, a block of units at a time. The terms are added in their order. */
final class LinearPredictor {
  private final double[][] numbers;
  private final Indicators[] factors;
  private final double[] coefficients;
  private final double[][] effects;

  LinearPredictor(Design design, double[] coefficients) {
    numbers = design.numbers();
    factors = design.indicators();
    this.coefficients = coefficients;
    effects = new double[factors.length][];
    for (int index = 0; index < factors.length; index++) {
      effects[index] = factors[index].effects(coefficients);
    }
  }

  /** Writes a block's values into their places in {@code out}. */
  void write(int from, int to, double[] out) {
    Arrays.fill(out, from, to, coefficients[0]);
    int column = 0;
    for (; column + 3 <= numbers.length; column += 3) {
      addThree(column, from, to, out);
    }
    for (; column < numbers.length; column++) {
      addMultiple(numbers[column], coefficients[column + 1], from, to, out);
    }
    for (int index = 0; index < factors.length; index++) {
      addEffects(factors[index].factor().codes(), effects[index], from, to, out);
    }
  }

  private void addThree(int column, int from, int to, double[] out) {
    double[] x = numbers[column];
    double[] y = numbers[column + 1];
    double[] z = numbers[column + 2];
    double a = coefficients[column + 1];
    double b = coefficients[column + 2];
    double c = coefficients[column + 3];
    for (int unit = from; unit < to; unit++) {
      out[unit] = out[unit] + x[unit] * a + y[unit] * b + z[unit] * c;
    }
  }

  private static void addMultiple(double[] values, double factor, int from, int to, double[] out) {
    for (int unit = from; unit < to; unit++) {
      out[unit] += values[unit] * factor;
    }
  }

  private static void addEffects(int[] codes, double[] effects, int from, int to, double[] out) {
    for (int unit = from; unit < to; unit++) {
      out[unit] += effects[codes[unit]];
    }
  }
}
