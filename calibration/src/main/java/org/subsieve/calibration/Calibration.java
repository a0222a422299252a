package org.subsieve.calibration;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.Selection;
import org.subsieve.internal.Numbers;

/** Decides, one subgroup at a time, what can be added to a run's selection. */
final class Calibration {
  private final ScreeningRun run;
  private final List<GroupView> groups;
  private final double fullBudget;
  private final Prospects prospects;

  Calibration(ScreeningRun run, String calibrator) {
    if (!run.hasFixedThresholds()) {
      throw new InvalidInputException(
          "Calibration ('"
              + calibrator
              + "') needs the paper's signs, where a few representatives and a fixed threshold make"
              + " each subgroup positive or negative. Graded signs are not of that kind, and work"
              + " with few subgroups as they are. Drop '-"
              + calibrator
              + "', or use 'np-"
              + calibrator
              + "'.");
    }
    this.run = run;
    groups = run.groups();
    int representatives = groups.stream().mapToInt(GroupView::representatives).max().orElse(0);
    if (representatives > Patterns.MOST_SETS) {
      throw new InvalidInputException(
          "Calibration ('"
              + calibrator
              + "') goes through every pattern of signs of a subgroup's representatives, and allows"
              + " at most "
              + Patterns.MOST_SETS
              + " of them, but there are "
              + representatives
              + ". Lower the setting paper.q, or drop '-"
              + calibrator
              + "'.");
    }
    double skewnessBound = run.replay(0, Patterns.signs(groups.get(0))).skewnessBound();
    fullBudget = run.alpha() * run.keepFraction() / skewnessBound;
    prospects = new Prospects(run, fullBudget);
  }

  List<GroupView> groups() {
    return groups;
  }

  boolean affordsOverRepresentatives(int group) {
    return affords(group, groups.get(group).representatives());
  }

  /** Returns whether E ≤ 0 for a subgroup that was not selected, as its first sets' signs vary. */
  boolean affords(int group, int sets) {
    return new Ledger(run, group, new Patterns(groups.get(group), sets), fullBudget, prospects)
        .balances();
  }

  /** Returns the run's selection and the other subgroups that pass a test. */
  Selection adding(IntPredicate affords) {
    Selection base = run.selection();
    BitSet selected = base.selected();
    int before = selected.cardinality();
    for (int group = 0; group < groups.size(); group++) {
      GroupView view = groups.get(group);
      boolean canBePositive = view.positiveFrom() <= view.representatives();
      if (!selected.get(group) && canBePositive && affords.test(group)) {
        selected.set(group);
      }
    }
    int added = selected.cardinality() - before;
    Selection calibrated = base.withSelected(selected, base.guarantee());
    return added == 0
        ? calibrated.withWhyNone(
            "calibration found no subgroup extreme enough to add, and without it " + base.whyNone())
        : calibrated.withNote(
            "Calibration added "
                + Numbers.count(added, "subgroup")
                + " to the "
                + before
                + " that screening selected.");
  }
}
