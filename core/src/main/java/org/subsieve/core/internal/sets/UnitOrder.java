package org.subsieve.core.internal.sets;

import java.util.Arrays;
import java.util.List;
import org.subsieve.api.study.Variable;

/** Orders the units of a set by their values alone: never by row, and never by treatment. */
public final class UnitOrder {
  private static final int INSERTION_LIMIT = 16;

  private final Variable[] keys;

  public UnitOrder(List<Variable> keys) {
    this.keys = keys.toArray(new Variable[0]);
  }

  void sort(int[] units, int from, int to) {
    if (to - from > INSERTION_LIMIT) {
      int[] sorted =
          Arrays.stream(units, from, to)
              .boxed()
              .sorted(this::compare)
              .mapToInt(unit -> unit)
              .toArray();
      System.arraycopy(sorted, 0, units, from, sorted.length);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int unit = units[i];
      int j = i;
      for (; j > from && compare(units[j - 1], unit) > 0; j--) {
        units[j] = units[j - 1];
      }
      units[j] = unit;
    }
  }

  public int compare(int a, int b) {
    for (Variable key : keys) {
      int order = Double.compare(key.value(a), key.value(b));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
