package org.subsieve.core.internal.effects;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.subsieve.api.Alternative;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.core.internal.effects.Measure.NamedTest;
import org.subsieve.core.internal.grouping.GroupedCohort;
import org.subsieve.core.internal.grouping.Subgroups;
import org.subsieve.core.internal.masking.MaskedCohort;
import org.subsieve.core.internal.masking.Memo;
import org.subsieve.core.internal.masking.Scoring;
import org.subsieve.core.internal.options.RunOptions;
import org.subsieve.internal.scores.GapTest;

/** Applies the analysis's own test to one outcome, in a subgroup or in a whole cohort. */
final class ChosenTest {
  private final SubgroupTest test;
  private final MagnitudeStatistic magnitude;

  @Inject
  ChosenTest(SubgroupTest test, MagnitudeStatistic magnitude) {
    this.test = test;
    this.magnitude = magnitude;
  }

  NamedTest inSubgroup(GroupedCohort grouped, int group, int outcome) {
    return new NamedTest(
        test.name(),
        (gamma, side) ->
            grouped.pValue(group, scoring(grouped.cohort(), outcome, side), magnitude, test, gamma));
  }

  NamedTest overall(MaskedCohort cohort, int outcome, RunOptions options) {
    Optional<GapTest> shortcut = GapTest.of(test);
    if (shortcut.isEmpty()) {
      Partition undivided =
          Partition.of(List.of(Rule.of(List.of())), new int[cohort.layout().setCount()]);
      return inSubgroup(
          new GroupedCohort(cohort, (same, unused) -> Subgroups.of(undivided, true), options),
          0,
          outcome);
    }
    Memo<Integer, DoubleFunction<PValue>> bySide = new Memo<>();
    return new NamedTest(
        test.name(),
        (gamma, side) ->
            bySide
                .get(
                    side,
                    () ->
                        shortcut
                            .get()
                            .pValues(cohort.sets(scoring(cohort, outcome, side)).signedGaps()))
                .apply(gamma));
  }

  /** A sole outcome's signs and p-values are those that the selection has already worked out. */
  private static Scoring scoring(MaskedCohort cohort, int outcome, int side) {
    return new Scoring(
        side > 0 ? Alternative.GREATER : Alternative.LESS,
        cohort.scores().outcomeCount() == 1 ? Scoring.ALL : outcome);
  }
}
