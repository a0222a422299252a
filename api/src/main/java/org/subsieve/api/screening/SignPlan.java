package org.subsieve.api.screening;

import java.util.List;
import java.util.function.Function;

/**
 * How the signs of each subgroup's representatives become one sign.
 *
 * <p>Below, k is the number of positive signs among a subgroup's q representatives, B is
 * Binomial(q, Γ/(1 + Γ)), and p = P(B &gt; k) + U P(B = k) for a hidden uniform U. Every list has
 * an entry for each subgroup, in the view's order.
 */
public sealed interface SignPlan {
  /** Returns each subgroup's q: at most its informative sets, and at most its q in the view. */
  List<Integer> representatives();

  /**
   * The paper's signs: positive if k reaches the threshold, and otherwise negative. A threshold
   * above q gives no sign.
   *
   * @param representatives q
   * @param positiveFrom the threshold c, for which P(B ≥ c) / P(B &lt; c) must be at most κ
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
   * Graded signs: with s = P(B ≥ c), positive if k reaches c, negative if ν − s/κ &lt; p ≤ ν, and
   * otherwise none. Scorers see two {@link Candidates} for a masked subgroup.
   *
   * @param representatives q
   * @param positiveFrom the threshold c, for which s + s/κ must be at most ν
   * @param skewnessBound κ
   * @param ceiling ν, at most 1
   */
  record Graded(
      List<Integer> representatives,
      List<Integer> positiveFrom,
      double skewnessBound,
      double ceiling)
      implements SignPlan {
    /** Copies the lists. */
    public Graded {
      representatives = List.copyOf(representatives);
      positiveFrom = List.copyOf(positiveFrom);
    }
  }

  /**
   * A look before deciding: shows the signs outside the representatives, and screens out the
   * subgroups whose p exceeds the ceiling. After a ceiling below 1, q is fixed, later ceilings
   * cannot be higher, and the final plan must be {@link Graded}.
   *
   * @param representatives q
   * @param ceiling ν, or 1 to screen out nothing
   * @param next makes the next plan from the new view
   */
  record Reveal(
      List<Integer> representatives, double ceiling, Function<ScreeningView, SignPlan> next)
      implements SignPlan {
    /** Copies the list. */
    public Reveal {
      representatives = List.copyOf(representatives);
    }
  }
}
