package org.subsieve.api.result;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Numbers;

/**
 * What one method selected over the grid of Γ.
 *
 * @param method the method's name
 * @param grouping the subgroups it chose among: the finding's, unless it learns its own
 * @param runs one for each Γ, increasing
 */
public record MethodResult(String method, Grouping grouping, List<Run> runs) {
  /** Copies the list. */
  public MethodResult {
    runs = List.copyOf(runs);
  }

  /** Returns the run at a Γ of the grid. */
  public Run at(double gamma) {
    return runs.stream()
        .filter(run -> run.gamma() == gamma)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "Γ = "
                        + Numbers.exact(gamma)
                        + " is not in the grid that was run: "
                        + runs.stream()
                            .map(run -> Numbers.exact(run.gamma()))
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  /** Returns the subgroups selected at a Γ of the grid. */
  public List<Subgroup> selected(double gamma) {
    List<Verdict> verdicts = at(gamma).verdicts();
    return IntStream.range(0, verdicts.size())
        .filter(index -> verdicts.get(index).selected())
        .mapToObj(grouping.subgroups()::get)
        .toList();
  }

  /**
   * Returns the largest Γ of the grid up to which the subgroup at an index is selected at every
   * step; empty if it is not selected at the first.
   */
  public OptionalDouble robustTo(int subgroup) {
    OptionalDouble largest = OptionalDouble.empty();
    for (Run run : runs) {
      if (!run.verdicts().get(subgroup).selected()) {
        break;
      }
      largest = OptionalDouble.of(Math.max(run.gamma(), largest.orElse(run.gamma())));
    }
    return largest;
  }
}
