package org.subsieve.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.subsieve.api.Alternative;
import org.subsieve.api.Guarantee;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.result.Interval;
import org.subsieve.api.result.Run;
import org.subsieve.api.result.Verdict;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.Selection;

/** One method at one Γ: a single selection, or one in each direction at α/2. */
final class MethodRun {
  private final GroupedCohort grouped;
  private final Procedure procedure;
  private final double gamma;
  private final double level;
  private final List<Side> sides = new ArrayList<>();
  private final BitSet selected = new BitSet();

  private record Side(Alternative direction, Selection selection, BitSet selected) {}

  MethodRun(GroupedCohort grouped, Procedure procedure, double gamma) {
    this.grouped = grouped;
    this.procedure = procedure;
    this.gamma = gamma;
    List<Alternative> directions = grouped.cohort.directions(procedure);
    level = grouped.cohort.choices.alpha / directions.size();
    for (Alternative direction : directions) {
      Selection selection = procedure.select(new Problem(grouped, direction, gamma, level));
      sides.add(new Side(direction, selection, selection.selected()));
      selected.or(selection.selected());
    }
  }

  GroupedCohort grouped() {
    return grouped;
  }

  double gamma() {
    return gamma;
  }

  /** Returns the selected subgroups. The caller must not change them. */
  BitSet selected() {
    return selected;
  }

  Guarantee guarantee() {
    return sides.stream()
        .map(side -> side.selection().guarantee())
        .reduce(Guarantee::and)
        .orElseThrow();
  }

  Run describe(IntFunction<List<Interval>> intervals, IntToDoubleFunction stability) {
    List<List<PValue>> pValues =
        grouped.cohort.directions().stream()
            .map(direction -> grouped.pValues(Scoring.of(direction), gamma))
            .toList();
    List<SignedGroups> groups =
        sides.stream()
            .map(side -> Scoring.of(side.direction()))
            .map(
                scoring ->
                    procedure
                        .recipe()
                        .map(recipe -> grouped.groups(scoring, recipe))
                        .orElseGet(() -> grouped.groups(scoring)))
            .toList();
    List<Verdict> verdicts = new ArrayList<>();
    for (int group = 0; group < grouped.size(); group++) {
      int shown = shownSide(group, groups);
      Side side = sides.get(shown);
      boolean inBoth =
          sides.size() > 1
              && side.selected().get(group)
              && sides.get(1 - shown).selected().get(group);
      List<Sign> signs = side.selection().signs();
      verdicts.add(
          new Verdict(
              selected.get(group),
              inBoth ? Alternative.TWO_SIDED : side.direction(),
              signs.isEmpty() ? Sign.of(groups.get(shown).signedGap(group)) : signs.get(group),
              groups.get(shown).masked().get(group).magnitude(),
              pValue(pValues, group),
              intervals.apply(group),
              stability.applyAsDouble(group)));
    }
    List<Run.Path> paths =
        sides.stream()
            .filter(side -> !side.selection().path().isEmpty())
            .map(side -> new Run.Path(side.direction(), level, side.selection().path()))
            .toList();
    List<String> notes =
        sides.stream().flatMap(side -> side.selection().notes().stream()).distinct().toList();
    return new Run(gamma, guarantee(), verdicts, paths, notes, selected.isEmpty() ? whyNone() : "");
  }

  private int shownSide(int group, List<SignedGroups> groups) {
    if (sides.size() == 1) {
      return 0;
    }
    if (sides.get(0).selected().get(group) != sides.get(1).selected().get(group)) {
      return sides.get(0).selected().get(group) ? 0 : 1;
    }
    return groups.get(0).signedGap(group) >= groups.get(1).signedGap(group) ? 0 : 1;
  }

  private static PValue pValue(List<List<PValue>> byDirection, int group) {
    PValue first = byDirection.get(0).get(group);
    if (byDirection.size() == 1) {
      return first;
    }
    PValue second = byDirection.get(1).get(group);
    return new PValue(
        Math.min(1, 2 * Math.min(first.value(), second.value())), first.exact() && second.exact());
  }

  private String whyNone() {
    if (grouped.groups(Scoring.of(sides.get(0).direction())).masked().stream()
        .allMatch(group -> group.informativeCount() == 0)) {
      return "no set has a sign, because in each one the treated unit ties with its mirror or is in"
          + " the middle";
    }
    List<String> reasons =
        sides.stream()
            .map(side -> side.selection().whyNone())
            .map(reason -> reason.isEmpty() ? "no subgroup met this method's criterion" : reason)
            .distinct()
            .toList();
    return reasons.size() == 1
        ? reasons.get(0)
        : "for an increase, " + reasons.get(0) + "; for a decrease, " + reasons.get(1);
  }
}
