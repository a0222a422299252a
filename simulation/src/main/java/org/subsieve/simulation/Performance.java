package org.subsieve.simulation;

import java.util.Comparator;
import java.util.List;
import org.subsieve.api.InvalidInputException;

/**
 * How one arm did in one scenario.
 *
 * @param cell the scenario and the arm
 * @param trials its replicates, in order of number
 */
public record Performance(Cell cell, List<Trial> trials) {
  /** Sorts the trials, so that no sum depends on how the work was divided, and refuses repeats. */
  public Performance {
    trials = trials.stream().sorted(Comparator.comparingInt(Trial::replicate)).toList();
    for (int i = 1; i < trials.size(); i++) {
      if (trials.get(i).replicate() == trials.get(i - 1).replicate()) {
        throw new InvalidInputException(
            "Replicate "
                + trials.get(i).replicate()
                + " of "
                + cell.arm()
                + " in '"
                + cell.scenario()
                + "' occurs twice. Merge parts whose ranges do not overlap.");
      }
    }
  }

  /** Returns the false discovery rate: the mean false discovery proportion. */
  public Estimate fdr() {
    return Estimate.of(trials, Trial::fdp);
  }

  /** Returns the mean share of affected subgroups selected, over the replicates that had any. */
  public Estimate power() {
    return Estimate.of(trials, Trial::power);
  }
}
