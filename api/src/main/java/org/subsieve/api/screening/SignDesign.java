package org.subsieve.api.screening;

import org.subsieve.api.Plugin;

/**
 * Decides which sets represent each subgroup, and how their signs make the subgroup's sign.
 *
 * <p><b>Proof obligation.</b> Without an effect, the odds on a positive subgroup must be at most κ
 * given all that a scorer sees. Every {@link SignPlan} that Subsieve accepts meets it: Subsieve
 * applies the plan itself, and refuses one whose thresholds exceed its κ. So a design may use any
 * function of its view.
 */
public interface SignDesign extends Plugin {
  /** Returns a plan, from a view in which every sign is masked and κ is still infinite. */
  SignPlan plan(ScreeningView view);
}
