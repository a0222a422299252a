package org.subsieve.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.subsieve.api.Alternative;
import org.subsieve.api.result.Interval;
import org.subsieve.internal.Parallel;

/**
 * Rosenbaum's sensitivity intervals for the subgroups of the headline method: the constant effects
 * that the analysis's test rejects in neither direction.
 *
 * <p>Each of R subgroups selected out of K gets the level 1 − αR/K of Benjamini and Yekutieli
 * (2005), and any other 1 − α.
 */
final class SensitivityIntervals {
  /** Step-up methods: changing a selected subgroup's data, if it stays selected, keeps R. */
  private static final Set<String> STEP_UP_METHODS =
      Set.of("bh", "storey", "split", "bh-bonferroni", "bh-fisher");

  private final GroupedCohort grouped;
  private final List<MethodRun> runs;
  private final boolean selectionKeepsCoverage;
  private final List<Level> levels;

  /** The tails of one run's intervals. */
  private record Level(IntervalTail ifSelected, IntervalTail otherwise) {}

  private SensitivityIntervals(Procedure procedure, List<MethodRun> runs) {
    this.runs = runs;
    grouped = runs.get(0).grouped();
    Choices choices = grouped.cohort.choices;
    // The proof needs subgroups fixed apart from the data tested, each judged on its own data.
    selectionKeepsCoverage =
        STEP_UP_METHODS.contains(procedure.name())
            && (!choices.groups.isEmpty() || procedure.name().equals("split"))
            && choices.alternative != Alternative.TWO_SIDED
            && !choices.adjusted
            && grouped.cohort.scores.outcomeCount() == 1;
    levels = runs.stream().map(this::level).toList();
  }

  /** Returns, for each run and each of its subgroups, an interval for each outcome. */
  static List<List<List<Interval>>> of(Procedure procedure, List<MethodRun> runs) {
    return new SensitivityIntervals(procedure, runs).compute();
  }

  private Level level(MethodRun run) {
    double alpha = grouped.cohort.choices.alpha;
    double share = (double) Math.max(1, run.selected().cardinality()) / grouped.size();
    RankSumLimits limits = new RankSumLimits(run.gamma(), alpha * share / 2, alpha / 2);
    return new Level(
        new IntervalTail(run.gamma(), alpha * share / 2, limits),
        new IntervalTail(run.gamma(), alpha / 2, limits));
  }

  private List<List<List<Interval>>> compute() {
    MaskedCohort cohort = grouped.cohort;
    List<OutcomeInversion> outcomes = new ArrayList<>();
    for (int outcome = 0; outcome < cohort.scores.outcomeCount(); outcome++) {
      outcomes.add(new OutcomeInversion(cohort, outcome));
    }
    List<List<List<Interval>>> byGroup =
        Parallel.map(grouped.size(), cohort.choices.threads, group -> forGroup(group, outcomes));
    return IntStream.range(0, runs.size())
        .mapToObj(run -> byGroup.stream().map(byRun -> byRun.get(run)).toList())
        .toList();
  }

  private List<List<Interval>> forGroup(int group, List<OutcomeInversion> outcomes) {
    List<OutcomeInversion.Ends> ends = new ArrayList<>();
    for (OutcomeInversion outcome : outcomes) {
      ends.add(outcome.of(grouped.members(group)));
    }
    List<List<Interval>> byRun = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      boolean selected = runs.get(run).selected().get(group);
      IntervalTail tail = selected ? levels.get(run).ifSelected() : levels.get(run).otherwise();
      List<Interval> byOutcome = new ArrayList<>();
      for (OutcomeInversion.Ends outcome : ends) {
        byOutcome.add(outcome.interval(tail, selected && selectionKeepsCoverage));
      }
      byRun.add(byOutcome);
    }
    return byRun;
  }
}
