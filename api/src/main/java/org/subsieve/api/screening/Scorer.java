package org.subsieve.api.screening;

import org.subsieve.api.Plugin;

/**
 * Guesses which masked subgroups are positive. The screening removes the lowest scores first, so
 * good guesses give power; any function of the view keeps the guarantee.
 *
 * <p>It is a semi-supervised problem: screened subgroups are labelled, and masked ones are not. At
 * the first step there may be no labels, or labels of one class only.
 */
public interface Scorer extends Plugin {
  /**
   * Returns a score for each subgroup of the view, higher where a positive sign is more likely.
   * Scores of screened subgroups are ignored, and the others must not be NaN. Ties are broken at
   * random.
   */
  double[] score(ScreeningView view);

  /**
   * Returns how many subgroups to screen with these scores before scoring again. The default, a
   * quarter of those still masked, keeps the number of fits logarithmic.
   */
  default int refitInterval(ScreeningView view) {
    return Math.max(1, view.maskedCount() / 4);
  }

  /**
   * Returns the scorer to use for one run, on one thread. Return a new object to keep state, such
   * as features or a warm start, from one step to the next.
   */
  default Scorer forRun() {
    return this;
  }

  /**
   * Returns whether scores depend on any sign. A scorer that says no is called once, on a view with
   * every sign masked, which makes calibration much faster.
   */
  default boolean readsSigns() {
    return true;
  }
}
