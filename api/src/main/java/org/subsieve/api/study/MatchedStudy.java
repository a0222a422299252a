package org.subsieve.api.study;

import org.subsieve.api.InvalidInputException;

/**
 * Units in matched sets: the input of an analysis. Immutable.
 *
 * <p>A set may hold any number of treated units and of controls, but at least one of each; the
 * analysis checks that. Set labels are local to each value of {@link Units#by}.
 */
public final class MatchedStudy {
  private final Units units;
  private final Variable sets;

  private MatchedStudy(Units units, Variable sets) {
    this.units = units;
    this.sets = sets;
  }

  /** Puts units into the sets that a column names. A unit with no set takes no part. */
  public static MatchedStudy of(Units units, Variable sets) {
    Units.requireSize(sets, units.size());
    return new MatchedStudy(units, sets.asLevels());
  }

  /** Returns the units, unmatched ones included. */
  public Units units() {
    return units;
  }

  /** Returns each unit's set label; missing for an unmatched unit. */
  public Variable sets() {
    return sets;
  }

  /**
   * Returns whether any unit is in a set.
   *
   * @since 1.1
   */
  public boolean hasSets() {
    for (int code : sets.codes()) {
      if (code != Variable.MISSING) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the study with {@linkplain Units#byCluster a unit for each cluster}.
   *
   * @throws InvalidInputException if the members of a cluster are not all in one set, or all in
   *     none
   * @since 1.1
   */
  public MatchedStudy byCluster(Variable cluster) {
    Clusters clusters = new Clusters(units, cluster);
    return new MatchedStudy(
        clusters.units(),
        clusters.shared(
            sets,
            "Sets must hold whole clusters, as members of one cluster were not assigned separately."
                + " Leave the sets out, so that the clusters are matched."));
  }
}
