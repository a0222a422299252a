package org.subsieve.matching;

import org.subsieve.api.study.MatchedStudy;

/** The sets that a {@link Matching} formed, with each unit's score and weight. Immutable. */
public final class MatchingResult {
  private final MatchedStudy study;
  private final double[] distances;
  private final double[] weights;

  MatchingResult(MatchedStudy study, double[] distances, double[] weights) {
    this.study = study;
    this.distances = distances;
    this.weights = weights;
  }

  /**
   * Returns all the units in their original order, with their sets, which are numbered from 1
   * within each {@code by} value. An unmatched unit's set is missing. The units' {@code info()} has
   * gained the balance, options, dropped rows, notes and warnings of the matching.
   */
  public MatchedStudy study() {
    return study;
  }

  /**
   * Returns a unit's propensity score on the scale that was compared, as MatchIt's {@code distance}
   * does: the logit under a caliper on the logit scale, and otherwise the probability. It is NaN
   * where no score was fitted: under exact matching, and in a {@code by} value with one arm only.
   */
  public double distance(int unit) {
    return distances[unit];
  }

  /**
   * Returns a unit's weight for the effect on the treated, as MatchIt's {@code weights} does: 0 if
   * unmatched; 1 if treated; for a control, its set's treated units over its set's controls, scaled
   * so that the matched controls of a {@code by} value average 1.
   */
  public double weight(int unit) {
    return weights[unit];
  }
}
