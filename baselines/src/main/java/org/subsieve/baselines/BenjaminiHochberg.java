package org.subsieve.baselines;

import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionMethod;
import org.subsieve.api.selection.SelectionProblem;

/**
 * The step-up procedure of Benjamini and Hochberg (1995) on the subgroups' sensitivity p-values.
 *
 * <p>It selects the k smallest of K p-values, for the largest k whose p-value is at most kα/K. Tied
 * p-values are selected together. The guarantee is asymptotic if any p-value is approximate.
 */
public final class BenjaminiHochberg implements SelectionMethod {
  @Override
  public String name() {
    return "bh";
  }

  @Override
  public String description() {
    return "Benjamini and Hochberg's procedure on each subgroup's sensitivity p-value.";
  }

  @Override
  public Selection select(SelectionProblem problem) {
    return stepUp(PValues.of(problem), problem.alpha(), 1);
  }

  /** Runs the procedure at a level, never selecting a p-value above the cap. */
  static Selection stepUp(PValues p, double level, double cap) {
    double step = level / p.size();
    int count = p.size();
    while (count > 0 && !PValues.passes(p.sorted(count - 1), Math.min(cap, count * step))) {
      count--;
    }
    Selection selection = p.selectSmallest(count);
    return count > 0
        ? selection
        : selection.withWhyNone(
            p.size() == 0
                ? PValues.NO_SUBGROUPS
                : p.describeSmallest()
                    + ", and it takes "
                    + PValues.text(Math.min(cap, step))
                    + " or less to be selected alone");
  }
}
