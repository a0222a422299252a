package org.subsieve.api.result;

import java.util.List;
import org.subsieve.api.partition.Rule;

/**
 * A subgroup and its description.
 *
 * @param id its identifier, unique within a grouping
 * @param rule what its sets have in common
 * @param sets the number of matched sets
 * @param units the number of units in them
 * @param estimates for each outcome, in its units, the mean over sets of the treated units' mean
 *     minus the controls' mean; after adjustment if that was asked for
 */
public record Subgroup(String id, Rule rule, int sets, int units, List<Double> estimates) {
  /** Copies the list. */
  public Subgroup {
    estimates = List.copyOf(estimates);
  }

  /** Returns the estimated effect on the first outcome. */
  public double estimate() {
    return estimates.get(0);
  }
}
