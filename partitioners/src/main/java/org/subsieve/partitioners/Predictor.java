package org.subsieve.partitioners;

import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Variable;

/**
 * A covariate as a tree uses it: tests and cuts look only at the sets that have a value.
 *
 * @param complete whether no value is missing, which saves a pass in every node
 */
record Predictor(Variable values, boolean complete) {
  static Predictor of(Variable values) {
    for (int set = 0; set < values.size(); set++) {
      if (values.isMissing(set)) {
        return new Predictor(values, false);
      }
    }
    return new Predictor(values, true);
  }

  Association test(Sample node) {
    return Association.test(values, observedIn(node));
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
