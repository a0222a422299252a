package org.subsieve.partitioners;

import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.arrays.SharedArrays;

/**
 * A covariate as a tree uses it: tests and cuts look only at the sets that have a value.
 *
 * @param numbers its numbers, or the ranks of its ordered levels; empty for other levels
 * @param complete whether no value is missing, which saves a pass in every node
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Predictor(Variable values, double[] numbers, boolean complete) {
  static Predictor of(Variable values) {
    boolean complete = true;
    for (double number : SharedArrays.numbers(values)) {
      complete &= !Double.isNaN(number);
    }
    for (int code : SharedArrays.codes(values)) {
      complete &= code != Variable.MISSING;
    }
    return new Predictor(
        values,
        values.kind() == Variable.Kind.CATEGORICAL ? new double[0] : SharedArrays.values(values),
        complete);
  }

  Association test(Sample node) {
    return Association.test(this, observedIn(node));
  }

  /** Returns the best split, if any is allowed; see {@link LevelCuts#best} for anySubset. */
  @Nullable Split bestSplit(Sample node, int minBucket, boolean anySubset) {
    Sample observed = observedIn(node);
    if (observed.size() < 2L * minBucket || observed.squares == 0) {
      return null;
    }
    return values.isNumeric()
        ? NumberCuts.best(values, observed, minBucket)
        : LevelCuts.best(values, observed, minBucket, anySubset);
  }

  private Sample observedIn(Sample node) {
    return complete ? node : node.observed(values);
  }
}
