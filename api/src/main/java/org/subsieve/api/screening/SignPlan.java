package org.subsieve.api.screening;

import java.util.List;

/**
 * How the signs of each subgroup's representatives become one sign.
 *
 * <p>Below, k is the number of positive signs among a subgroup's q representatives, B is
 * Binomial(q, Γ/(1 + Γ)), and c is the subgroup's threshold. Every list has an entry for each
 * subgroup, in the view's order.
 */
public sealed interface SignPlan {
  /** Returns each subgroup's q, which is at most its number of informative sets. */
  List<Integer> representatives();

  /** Returns each subgroup's c: it is positive if k ≥ c. A threshold of q + 1 gives no sign. */
  List<Integer> positiveFrom();

  /** Returns κ, the most that the odds on a positive sign can be without an effect. */
  double skewnessBound();

  /**
   * The paper's signs: a subgroup that is not positive is negative.
   *
   * @param representatives q
   * @param positiveFrom c, for which P(B ≥ c) / P(B &lt; c) must be at most κ
   * @param skewnessBound κ
   */
  record Thresholds(List<Integer> representatives, List<Integer> positiveFrom, double skewnessBound)
      implements SignPlan {
    /** Copies the lists. */
    public Thresholds {
      representatives = List.copyOf(representatives);
      positiveFrom = List.copyOf(positiveFrom);
    }
  }

  /**
   * Graded signs. With p = P(B &gt; k) + U P(B = k) for a hidden uniform U, and s = P(B ≥ c), a
   * subgroup is negative if ν − s/κ &lt; p ≤ ν. Scorers see two {@link Candidates} for it.
   *
   * <p>The run begins with a first look at wider thresholds: it stops at once if Storey's estimate,
   * which counts every subgroup with λ &lt; p ≤ ν as negative, allows some threshold from κ(ν − λ)
   * to λ.
   *
   * @param representatives q
   * @param positiveFrom c, for which s must be at most κ(ν − λ)
   * @param skewnessBound κ, for which κ(ν − λ) must be at most λ
   * @param divide λ, which no selected subgroup's p exceeds and every negative one's does
   * @param ceiling ν, above λ and at most 1
   */
  record Graded(
      List<Integer> representatives,
      List<Integer> positiveFrom,
      double skewnessBound,
      double divide,
      double ceiling)
      implements SignPlan {
    /** Copies the lists. */
    public Graded {
      representatives = List.copyOf(representatives);
      positiveFrom = List.copyOf(positiveFrom);
    }
  }
}
