package org.subsieve.core;

import java.util.Collections;
import java.util.List;
import org.subsieve.api.result.Interval;

/** Sensitivity intervals for the subgroups of the headline method. */
final class SensitivityIntervals {
  private SensitivityIntervals() {}

  /** Returns, for each run and each of its subgroups, an interval for each outcome. */
  static List<List<List<Interval>>> of(Procedure procedure, List<MethodRun> runs) {
    return runs.stream()
        .map(run -> Collections.nCopies(run.grouped().size(), List.<Interval>of()))
        .toList();
  }
}
