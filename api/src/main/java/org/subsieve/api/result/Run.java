package org.subsieve.api.result;

import java.util.List;
import org.subsieve.api.Alternative;
import org.subsieve.api.Guarantee;
import org.subsieve.api.screening.ScreeningStep;

/**
 * One method at one Γ. The guarantee is for this run alone.
 *
 * @param gamma the sensitivity parameter Γ
 * @param guarantee how firmly the error rate is bounded
 * @param verdicts one for each subgroup, in the grouping's order
 * @param paths the screening steps: none, one, or one for each direction of a two-sided analysis
 * @param notes sentences that qualify the selection, such as an assumption
 * @param whyNone why nothing was selected, as a clause; empty if something was
 */
public record Run(
    double gamma,
    Guarantee guarantee,
    List<Verdict> verdicts,
    List<Path> paths,
    List<String> notes,
    String whyNone) {
  /** Copies the lists. */
  public Run {
    verdicts = List.copyOf(verdicts);
    paths = List.copyOf(paths);
    notes = List.copyOf(notes);
  }

  /** Returns the number of subgroups selected. */
  public int selectedCount() {
    int count = 0;
    for (Verdict verdict : verdicts) {
      count += verdict.selected() ? 1 : 0;
    }
    return count;
  }

  /**
   * The steps of one screening, up to its stop or to the step from which it could never stop.
   *
   * @param direction the direction that it looked in
   * @param alpha the level that it had to reach
   * @param steps the steps
   */
  public record Path(Alternative direction, double alpha, List<ScreeningStep> steps) {
    /** Copies the list. */
    public Path {
      steps = List.copyOf(steps);
    }
  }
}
