package org.subsieve.api.matching;

import java.util.List;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;

/**
 * A whole way of matching, from the scores to the balance, for modules that match without depending
 * on {@code subsieve-matching}. That module offers closest-first matching to ServiceLoader.
 * Immutable.
 *
 * @since 1.1
 */
public interface Matcher {
  /**
   * Returns the same units in the same order, with their sets, and with the matching recorded in
   * their {@code info()}. Each value of {@link Units#by} is matched on its own, and one in which no
   * set can be formed gets a warning. The sets must not depend on any outcome.
   *
   * <p>To tell a discovery that a subgroup has no sets, return its units with every set missing. An
   * exception stops the discovery, unless the subgroup lacks an arm or it is the one by which
   * {@code subsieve-matching} says that no set can be formed.
   *
   * @param prognosis each unit's outcome as its covariates predict it, which sets should agree on
   * @param logOdds each unit's log odds of treatment, by a model with bends and interactions
   * @throws InvalidInputException if no set at all can be formed, or the options conflict
   */
  MatchedStudy match(Units units, double[] prognosis, double[] logOdds);

  /** Returns the columns on which a set's units agree, which {@link Units#label} must find. */
  List<String> exactColumns();

  /** Returns a copy that breaks ties by the given seed. */
  Matcher withSeed(long seed);

  /** Returns a copy that uses up to so many threads. The result does not depend on it. */
  Matcher withThreads(int count);
}
