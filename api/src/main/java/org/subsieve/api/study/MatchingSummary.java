package org.subsieve.api.study;

import java.util.List;

/**
 * How the matching of one study went.
 *
 * @param by the {@code by} value; empty if there is none
 * @param description the method as a phrase for a paper, such as "1:2 nearest-neighbour matching on
 *     the propensity score, without replacement"
 * @param treated the treated units offered
 * @param matchedTreated those that found a set
 * @param controls the controls offered
 * @param matchedControls those that were used
 * @param balance a row for each numeric covariate and each level
 */
public record MatchingSummary(
    String by,
    String description,
    int treated,
    int matchedTreated,
    int controls,
    int matchedControls,
    List<Balance> balance) {
  /** Copies the list. */
  public MatchingSummary {
    balance = List.copyOf(balance);
  }

  /**
   * Standardised mean differences, treated minus control; NaN where the spread is zero.
   *
   * @param term a covariate, or a covariate and one of its levels
   * @param before among all units
   * @param after among matched units
   */
  public record Balance(String term, double before, double after) {}
}
