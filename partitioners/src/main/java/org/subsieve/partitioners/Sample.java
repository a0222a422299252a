package org.subsieve.partitioners;

import java.util.Arrays;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.study.Variable;

/** The sets of one node, with their responses centred and scaled. Nobody writes to its arrays. */
final class Sample {
  final int[] sets;

  /** Each set's response less their mean, as a multiple of {@link #unit}. */
  final double[] residuals;

  /** A power of two that keeps sums of squares from overflowing or vanishing. */
  final double unit;

  /** The sum of the squared residuals; exactly 0 if the response is constant. */
  final double squares;

  private Sample(int[] sets, double[] scaled, double unit) {
    this.sets = sets;
    this.residuals = scaled;
    this.unit = unit;
    this.squares = scaled.length == 0 ? 0 : centre(scaled);
  }

  static Sample of(PartitionInput input, int[] sets) {
    double[] values = new double[sets.length];
    double largest = 0;
    for (int i = 0; i < sets.length; i++) {
      values[i] = input.response(sets[i]);
      if (!(Math.abs(values[i]) <= largest)) {
        largest = requireFinite(Math.abs(values[i]));
      }
    }
    double unit = unitFor(largest);
    double scale = 1 / unit;
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    return new Sample(sets, values, unit);
  }

  /** Returns a power of two near the number, which scales values up to it without rounding. */
  static double unitFor(double largest) {
    return Math.scalb(1.0, Math.getExponent(Math.max(largest, Double.MIN_NORMAL)));
  }

  int size() {
    return sets.length;
  }

  /** Returns the sets that have a value of the covariate, centred anew in the same unit. */
  Sample observed(Variable covariate) {
    int[] someSets = new int[size()];
    double[] someResiduals = new double[size()];
    int count = 0;
    for (int i = 0; i < sets.length; i++) {
      if (!covariate.isMissing(sets[i])) {
        someSets[count] = sets[i];
        someResiduals[count++] = residuals[i];
      }
    }
    return count == size()
        ? this
        : new Sample(Arrays.copyOf(someSets, count), Arrays.copyOf(someResiduals, count), unit);
  }

  private static double centre(double[] values) {
    // Measuring from one of the values makes a constant column exactly zero.
    double origin = values[0];
    double sum = 0;
    for (double value : values) {
      sum += value - origin;
    }
    double mean = sum / values.length;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] - origin - mean;
      squares += values[i] * values[i];
    }
    return squares;
  }

  private static double requireFinite(double magnitude) {
    if (!Double.isFinite(magnitude)) {
      throw new InvalidInputException(
          "A set's magnitude is "
              + magnitude
              + ", so no tree can be fitted. Rescale the outcome or choose another magnitude"
              + " statistic.");
    }
    return magnitude;
  }
}
