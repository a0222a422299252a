package org.subsieve.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.subsieve.api.partition.Partition;

/**
 * How often each subgroup is selected as the seed changes. Another seed may give other subgroups,
 * so a seed counts for the share of the subgroup's sets that it puts in selected ones.
 */
final class Stability {
  private final CohortRuns first;
  private final List<List<List<BitSet>>> selectedSets;

  Stability(CohortRuns first, Function<Choices, MaskedCohort> cohortAt) {
    this.first = first;
    Choices choices = first.shared.cohort.choices;
    selectedSets =
        choices.stabilitySeeds == 0
            ? List.of()
            : Tasks.map(
                "Other seeds",
                choices.stabilitySeeds,
                choices,
                offset -> {
                  CohortRuns runs =
                      offset == 0
                          ? first
                          : new CohortRuns(
                              cohortAt.apply(
                                  Tasks.inside(choices).with(copy -> copy.seed += offset)));
                  return runs.runs.stream()
                      .map(method -> method.stream().map(Stability::selectedByLabel).toList())
                      .toList();
                });
  }

  /** Returns the frequency, or NaN if stability was not asked for. */
  double of(int method, int gamma, int group) {
    if (selectedSets.isEmpty()) {
      return Double.NaN;
    }
    GroupedCohort grouped = first.runs.get(method).get(gamma).grouped();
    int[] labels =
        Arrays.stream(grouped.members(group)).map(grouped.cohort.layout::labelIndex).toArray();
    double total = 0;
    int seeds = 0;
    for (List<List<BitSet>> seed : selectedSets) {
      BitSet flags = seed.get(method).get(gamma);
      long analysed = Arrays.stream(labels).filter(label -> flags.get(2 * label)).count();
      if (analysed > 0) {
        total +=
            Arrays.stream(labels).filter(label -> flags.get(2 * label + 1)).count()
                / (double) analysed;
        seeds++;
      }
    }
    return total / seeds;
  }

  /** Returns two bits for each set: whether it is in a subgroup, and whether in a selected one. */
  private static BitSet selectedByLabel(MethodRun run) {
    SetLayout layout = run.grouped().cohort.layout;
    BitSet flags = new BitSet();
    for (int set = 0; set < layout.setCount(); set++) {
      int group = run.grouped().partition.subgroupOf(set);
      if (group != Partition.LEFT_OUT) {
        flags.set(2 * layout.labelIndex(set));
        flags.set(2 * layout.labelIndex(set) + 1, run.selected().get(group));
      }
    }
    return flags;
  }
}
