package org.subsieve.baselines;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.subsieve.api.Guarantee;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionProblem;
import org.subsieve.internal.Numbers;
import org.subsieve.internal.Orders;

/** Every subgroup's p-value, in increasing order. */
final class PValues {
  static final String NO_SUBGROUPS = "there are no subgroups to test";

  /** Exact p-values often equal a threshold, and must pass it despite rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[] values;
  private final int[] order;
  private final int approximate;

  private PValues(int count, IntFunction<PValue> ofGroup) {
    values = new double[count];
    int inexact = 0;
    for (int group = 0; group < count; group++) {
      PValue p = ofGroup.apply(group);
      values[group] = p.value();
      inexact += p.exact() ? 0 : 1;
    }
    approximate = inexact;
    order = Orders.ascending(values);
  }

  static PValues of(SelectionProblem problem) {
    return new PValues(problem.groups().size(), problem::pValue);
  }

  /** Combines each subgroup's p-values over the outcomes; exact if all of them are. */
  static PValues acrossOutcomes(SelectionProblem problem, ToDoubleFunction<double[]> combination) {
    return new PValues(
        problem.groups().size(),
        group -> {
          List<PValue> parts = problem.pValuesByOutcome(group);
          return new PValue(
              combination.applyAsDouble(parts.stream().mapToDouble(PValue::value).toArray()),
              parts.stream().allMatch(PValue::exact));
        });
  }

  static boolean passes(double value, double threshold) {
    return value <= threshold * (1 + ROUNDING);
  }

  /** Writes a p-value or a threshold for a message. */
  static String text(double value) {
    return Numbers.rounded(value, 3);
  }

  int size() {
    return values.length;
  }

  /** Returns the p-value at a place from 0, the smallest. */
  double sorted(int place) {
    return values[order[place]];
  }

  /** Returns the subgroup at a place from 0, that of the smallest p-value. */
  int group(int place) {
    return order[place];
  }

  /** Returns the start of a reason for selecting nothing. */
  String describeSmallest() {
    return "the smallest p-value of "
        + Numbers.count(size(), "subgroup")
        + " is "
        + text(sorted(0));
  }

  /** Selects the subgroups with the smallest p-values, as firmly as the p-values allow. */
  Selection selectSmallest(int count) {
    BitSet selected = new BitSet();
    for (int place = 0; place < count; place++) {
      selected.set(order[place]);
    }
    return approximate == 0
        ? Selection.of(selected, Guarantee.FINITE_SAMPLE)
        : Selection.of(selected, Guarantee.ASYMPTOTIC)
            .withNote(
                "A large-sample approximation gives the p-value of "
                    + Numbers.count(approximate, "subgroup")
                    + ".");
  }
}
