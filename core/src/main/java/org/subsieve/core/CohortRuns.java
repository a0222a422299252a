package org.subsieve.core;

import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.selection.RegroupingMethod;

/** Every method at every Γ, for one cohort and one seed. */
final class CohortRuns {
  final GroupedCohort shared;

  /** The runs of each method, in the order of Γ. */
  final List<List<MethodRun>> runs;

  CohortRuns(MaskedCohort cohort) {
    shared = cohort.group();
    List<Procedure> procedures = cohort.toolkit.procedures();
    List<GroupedCohort> groupings =
        procedures.stream()
            .map(
                procedure ->
                    procedure.method() instanceof RegroupingMethod own
                        ? cohort.regroup(own)
                        : shared)
            .toList();
    List<Double> gammas = cohort.choices.gammas;
    List<MethodRun> all =
        Tasks.map(
            "Selecting",
            procedures.size() * gammas.size(),
            cohort.choices,
            task ->
                new MethodRun(
                    groupings.get(task / gammas.size()),
                    procedures.get(task / gammas.size()),
                    gammas.get(task % gammas.size())));
    runs =
        IntStream.range(0, procedures.size())
            .mapToObj(method -> all.subList(method * gammas.size(), (method + 1) * gammas.size()))
            .toList();
  }
}
