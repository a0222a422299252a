package org.subsieve.core;

import org.subsieve.api.Alternative;

/**
 * One way to turn outcomes into a score for each unit.
 *
 * @param direction greater: the outcome; less: its negative; two-sided: its squared residual
 * @param outcome the index of one outcome, or {@link #ALL}
 */
record Scoring(Alternative direction, int outcome) {
  static final int ALL = -1;

  static Scoring of(Alternative direction) {
    return new Scoring(direction, ALL);
  }
}
