package org.subsieve.calibration;

import java.util.List;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.ScreeningStep;
import org.subsieve.api.selection.ScreeningRun;

/**
 * The best that replays could show, read from the real run. Most subgroups fail even on these
 * terms, and so are never replayed.
 */
final class Prospects {
  /** Keeps the bounds above the truth despite rounding. */
  private static final double MARGIN = 1 + 1e-9;

  private final double mostBudget;
  private final boolean keepsAll;
  private final int selections;
  private final ScreeningStep first;
  private final ScreeningStep last;
  private final double gainIfTurnedAndSelected;

  Prospects(ScreeningRun run, double fullBudget) {
    mostBudget = fullBudget * MARGIN;
    keepsAll = run.keepFraction() == 1;
    selections = run.selection().selected().cardinality();
    List<ScreeningStep> path = run.selection().path();
    first = path.get(0);
    last = path.get(path.size() - 1);
    // While it is masked, a subgroup turned positive follows the real path with P + 1 and N − 1.
    // It can outlast that path only if the real run gave up.
    double gain = selectedGain(last.positives(), selections == 0 ? 0 : last.negatives());
    for (int i = 0; i + 1 < path.size(); i++) {
      ScreeningStep step = path.get(i);
      ScreeningStep next = path.get(i + 1);
      gain =
          Math.max(
              gain,
              selectedGain(
                  step.positives(), (next.step() == step.step() + 1 ? step : next).negatives()));
    }
    gainIfTurnedAndSelected = gain;
  }

  /** Returns the cost of the observed pattern of a subgroup that was not selected. */
  double observedCost() {
    return 1.0 / (1 + selections);
  }

  /** Returns the least cost of a pattern that selects the subgroup or is extreme. */
  double leastCost() {
    return 1.0 / (1 + first.positives());
  }

  /** Bounds budget minus cost for any positive pattern. */
  double mostGain(boolean extreme) {
    return Math.max(0, mostBudget - (extreme ? leastCost() : 0));
  }

  /**
   * The same when only the representatives vary. It supposes that the subgroup stays masked when
   * positive, as otherwise it earns nothing and fails anyway.
   */
  double mostLightGain(Sign observed, boolean extreme) {
    if (observed == Sign.POSITIVE) {
      // The run is the real one. If that selected others, it had screened this subgroup out.
      return (selections > 0 ? 0 : mostBudget / (1 + last.negatives())) - (extreme ? 1 : 0);
    }
    if (!keepsAll) {
      return mostGain(extreme);
    }
    double ifNoneSelected = selections > 0 ? 0 : mostBudget - (extreme ? 1 : 0);
    return Math.max(0, Math.max(gainIfTurnedAndSelected, ifNoneSelected));
  }

  private double selectedGain(int positives, int negatives) {
    return mostBudget / Math.max(1, negatives) - 1.0 / (positives + 1);
  }
}
