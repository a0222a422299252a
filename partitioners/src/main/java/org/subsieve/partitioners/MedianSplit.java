package org.subsieve.partitioners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.subsieve.api.study.Variable;

/** Leaves a tree only one place to cut a covariate: its median. */
final class MedianSplit {
  private MedianSplit() {}

  /**
   * Moves every value to the nearer of the two that flank the cut, so that a rule about the result
   * is also true of the original. The median goes with the lower half, unless it is the maximum.
   */
  static Variable coarsen(Variable covariate) {
    if (covariate.kind() == Variable.Kind.CATEGORICAL) {
      return covariate;
    }
    double[] values = IntStream.range(0, covariate.size()).mapToDouble(covariate::value).toArray();
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      return covariate;
    }
    int below = (sorted.length - 1) / 2;
    int step = sorted[below] == sorted[sorted.length - 1] ? -1 : 1;
    while (below == sorted.length - 1 || sorted[below] == sorted[below + 1]) {
      below += step;
    }
    for (int set = 0; set < values.length; set++) {
      values[set] = Math.max(sorted[below], Math.min(sorted[below + 1], values[set]));
    }
    if (covariate.isNumeric()) {
      return Variable.numeric(covariate.name(), values);
    }
    int[] codes =
        Arrays.stream(values)
            .mapToInt(value -> Double.isNaN(value) ? Variable.MISSING : (int) value)
            .toArray();
    return Variable.ordered(covariate.name(), codes, covariate.levels());
  }
}
