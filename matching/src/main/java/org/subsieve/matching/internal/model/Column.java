package org.subsieve.matching.internal.model;

import org.subsieve.api.study.Variable;
import org.subsieve.internal.Indices;
import org.subsieve.internal.SharedArrays;

/** A covariate's values in a cohort's order. */
public sealed interface Column permits NumericColumn, Factor {
  static Column of(Variable variable, int[] rows) {
    return variable.isNumeric()
        ? new NumericColumn(variable.name(), Indices.pick(SharedArrays.numbers(variable), rows))
        : Factor.of(variable, rows);
  }

  String name();

  int missingCount();

  /** Returns whether all the values that are present are equal. */
  boolean isConstant();
}
