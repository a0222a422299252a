package org.subsieve.api.screening;

import java.util.List;
import org.subsieve.api.KeyedRandom;

/**
 * Everything that may steer the screening at one moment. It holds no masked sign, no count of the
 * positive or negative subgroups that remain, and no split coin.
 *
 * @param groups every subgroup, screened or not, in the same order throughout a run
 * @param gamma the sensitivity parameter Γ
 * @param alpha the FDR level of this run
 * @param skewnessBound κ: the most that the odds on a positive sign can be without an effect
 * @param random the only source of randomness to use; it is the same throughout a run
 */
public record ScreeningView(
    List<GroupView> groups, double gamma, double alpha, double skewnessBound, KeyedRandom random) {
  /** Copies the list. */
  public ScreeningView {
    groups = List.copyOf(groups);
  }

  /** Returns the number of subgroups that are not yet screened. */
  public int maskedCount() {
    return (int) groups.stream().filter(group -> !group.isScreened()).count();
  }
}
