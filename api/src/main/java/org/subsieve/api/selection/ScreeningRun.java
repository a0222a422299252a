package org.subsieve.api.selection;

import java.util.List;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.SignPlan;

/** A finished screening run, which can be replayed with other signs. Subsieve implements it. */
public interface ScreeningRun {
  /** Returns what the run selected. */
  Selection selection();

  /** Returns the sensitivity parameter Γ. */
  double gamma();

  /** Returns the FDR level. */
  double alpha();

  /** Returns the keep fraction γ. */
  double keepFraction();

  /** Returns every subgroup unmasked, with its sets in the order of this run's magnitudes. */
  List<GroupView> groups();

  /**
   * Returns whether the run used the paper's kind of signs, {@link SignPlan.Thresholds}. Then a
   * masked subgroup's representatives reach the run only through the subgroup's sign. No other run
   * can be replayed.
   */
  boolean hasFixedThresholds();

  /**
   * Reruns the screening, with the same random draws, as if one subgroup's sets had other signs.
   */
  Replay replay(int group, Sign[] signs);

  /**
   * How a replay went for the subgroup whose signs were changed. The early stop is the first step
   * at which the run stops, or too few positive subgroups remain for it ever to stop.
   *
   * @param selected whether the subgroup was selected
   * @param selections how many subgroups were selected
   * @param positiveAtEarlyStop whether it was positive and still masked at the early stop
   * @param negativesAtEarlyStop how many negative subgroups were still masked then
   * @param skewnessBound κ
   */
  record Replay(
      boolean selected,
      int selections,
      boolean positiveAtEarlyStop,
      int negativesAtEarlyStop,
      double skewnessBound) {}
}
