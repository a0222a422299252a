package org.subsieve.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.result.Grouping;
import org.subsieve.api.result.Subgroup;
import org.subsieve.api.screening.ScreeningRecipe;
import org.subsieve.api.selection.PValue;

/** A cohort divided into subgroups, which remembers what several methods and Γs have in common. */
final class GroupedCohort {
  final MaskedCohort cohort;
  final Partition partition;

  private final int[][] members;
  private final Memo<Arrangement, SignedGroups> arrangements = new Memo<>();
  private final Memo<TestKey, List<PValue>> pValues = new Memo<>();

  private record Arrangement(Scoring scoring, MagnitudeStatistic statistic, double sizeWeight) {}

  private record TestKey(Scoring scoring, double gamma) {}

  GroupedCohort(MaskedCohort cohort, Partition partition) {
    this.cohort = cohort;
    this.partition = partition;
    int[] sizes = new int[partition.size()];
    IntStream.range(0, partition.setCount())
        .map(partition::subgroupOf)
        .filter(group -> group != Partition.LEFT_OUT)
        .forEach(group -> sizes[group]++);
    members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int set = partition.setCount() - 1; set >= 0; set--) {
      int group = partition.subgroupOf(set);
      if (group != Partition.LEFT_OUT) {
        members[group][--sizes[group]] = set;
      }
    }
  }

  int size() {
    return members.length;
  }

  /** Returns a subgroup's sets in layout order. The caller must not change them. */
  int[] members(int group) {
    return members[group];
  }

  SignedGroups groups(Scoring scoring) {
    return groups(new Arrangement(scoring, cohort.toolkit.magnitude(), 0));
  }

  SignedGroups groups(Scoring scoring, ScreeningRecipe recipe) {
    return groups(new Arrangement(scoring, cohort.toolkit.magnitude(recipe), recipe.sizeWeight()));
  }

  private SignedGroups groups(Arrangement key) {
    return arrangements.get(
        key,
        () -> SignedGroups.of(this, cohort.sets(key.scoring()), key.statistic(), key.sizeWeight()));
  }

  List<PValue> pValues(Scoring scoring, double gamma) {
    return pValues.get(
        new TestKey(scoring, gamma),
        () -> {
          SignedGroups groups = groups(scoring);
          return IntStream.range(0, size())
              .mapToObj(
                  group ->
                      cohort
                          .toolkit
                          .test()
                          .prepare(groups.masked().get(group), gamma)
                          .pValue(groups.signs(group).clone()))
              .toList();
        });
  }

  /** Returns the subgroups as a result shows them, estimates included. */
  Grouping describe() {
    SetLayout layout = cohort.layout;
    int outcomes = cohort.scores.outcomeCount();
    int[] units = new int[size()];
    double[][] differences = new double[size()][outcomes];
    int[] subgroupByLabel = new int[layout.setCount()];
    for (int set = 0; set < layout.setCount(); set++) {
      int group = partition.subgroupOf(set);
      subgroupByLabel[layout.labelIndex(set)] = group;
      if (group != Partition.LEFT_OUT) {
        units[group] += layout.size(set);
        for (int outcome = 0; outcome < outcomes; outcome++) {
          differences[group][outcome] += treatedMinusControl(set, cohort.scores.outcome(outcome));
        }
      }
    }
    List<Subgroup> subgroups = new ArrayList<>();
    for (int group = 0; group < size(); group++) {
      List<Double> estimates = new ArrayList<>();
      for (int outcome = 0; outcome < outcomes; outcome++) {
        estimates.add(
            differences[group][outcome] / members[group].length
                + cohort.choices.nullEffect(outcome));
      }
      subgroups.add(
          new Subgroup(
              partition.ids().get(group),
              partition.rules().get(group),
              members[group].length,
              units[group],
              estimates));
    }
    return new Grouping(subgroups, subgroupByLabel);
  }

  private double treatedMinusControl(int set, double[] outcome) {
    SetLayout layout = cohort.layout;
    int lone = layout.loneSlot(set);
    double excess = 0;
    for (int slot = layout.start(set); slot < layout.end(set); slot++) {
      excess += outcome[lone] - outcome[slot];
    }
    return (layout.treated(lone) ? excess : -excess) / (layout.size(set) - 1);
  }
}
