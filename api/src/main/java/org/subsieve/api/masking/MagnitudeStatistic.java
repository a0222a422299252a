package org.subsieve.api.masking;

import org.subsieve.api.Plugin;

/**
 * Measures how strongly a matched set suggests an effect, without seeing its sign; W in the paper.
 *
 * <p>Magnitudes are the response that subgroups are learned from, and they decide which signs
 * represent a subgroup. Any function of the argument keeps the guarantee. A statistic's name is
 * also a method: the paper's procedure run with that statistic.
 */
public interface MagnitudeStatistic extends Plugin {
  /** Returns a finite number that is larger where an effect is more likely. */
  double magnitude(MaskedSet set);
}
