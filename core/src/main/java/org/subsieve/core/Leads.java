package org.subsieve.core;

import java.util.Arrays;
import org.subsieve.internal.Orders;

/**
 * One subgroup's treated-minus-control differences: in each set, those between its lone unit and
 * each of the others, in increasing order. A constant effect moves them all alike.
 */
final class Leads {
  private final double[] values;
  private final int[] starts;
  private final double[] pooled;

  private Leads(double[] values, int[] starts, double[] pooled) {
    this.values = values;
    this.starts = starts;
    this.pooled = pooled;
  }

  static Leads of(SetLayout layout, int[] sets, double[] outcome) {
    int[] starts = new int[sets.length + 1];
    for (int i = 0; i < sets.length; i++) {
      starts[i + 1] = starts[i] + layout.size(sets[i]) - 1;
    }
    double[] values = new double[starts[sets.length]];
    for (int i = 0; i < sets.length; i++) {
      copy(layout, sets[i], outcome, values, starts[i]);
    }
    int[] order = Orders.ascending(values);
    double[] pooled = new double[values.length];
    for (int i = 0; i < order.length; i++) {
      pooled[i] = values[order[i]];
    }
    return new Leads(values, starts, pooled);
  }

  private static void copy(
      SetLayout layout, int set, double[] outcome, double[] values, int start) {
    int lone = layout.loneSlot(set);
    int end = start;
    for (int slot = layout.start(set); slot < layout.end(set); slot++) {
      if (slot != lone) {
        values[end++] =
            layout.treated(lone) ? outcome[lone] - outcome[slot] : outcome[slot] - outcome[lone];
      }
    }
    if (end - start > 1) {
      Arrays.sort(values, start, end);
    }
  }

  /** Returns the leads of minus the outcome, whose lower end is minus the upper end of these. */
  Leads negated() {
    int[] mirrored = new int[starts.length];
    for (int i = 0; i < starts.length; i++) {
      mirrored[i] = values.length - starts[starts.length - 1 - i];
    }
    return new Leads(negated(values), mirrored, negated(pooled));
  }

  private static double[] negated(double[] increasing) {
    double[] negated = new double[increasing.length];
    for (int i = 0; i < negated.length; i++) {
      negated[i] = -increasing[negated.length - 1 - i];
    }
    return negated;
  }

  int sets() {
    return starts.length - 1;
  }

  boolean isAllPairs() {
    return values.length == sets();
  }

  /** Returns all leads in increasing order. The caller must not change them. */
  double[] pooled() {
    return pooled;
  }

  double range() {
    return pooled[pooled.length - 1] - pooled[0];
  }

  /** Returns the mean of the sets' differences. */
  double mean() {
    double sum = 0;
    for (int set = 0; set < sets(); set++) {
      sum += mean(set);
    }
    return sum / sets();
  }

  /** Returns a set's treated mean minus its control mean. */
  double mean(int set) {
    double sum = 0;
    for (int i = starts[set]; i < starts[set + 1]; i++) {
      sum += values[i];
    }
    return sum / (starts[set + 1] - starts[set]);
  }

  /** Returns a set's sign times its gap, once an effect is taken from its treated units. */
  double signedGap(int set, double effect) {
    int ahead = 0;
    for (int i = starts[set]; i < starts[set + 1]; i++) {
      ahead += values[i] > effect ? 1 : 0;
    }
    int behind = starts[set + 1] - starts[set] - ahead;
    return ahead == behind ? 0 : values[starts[set] + ahead - (ahead > behind ? 1 : 0)] - effect;
  }
}
