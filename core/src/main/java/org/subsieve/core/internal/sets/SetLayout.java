package org.subsieve.core.internal.sets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.study.Outcome;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Indices;
import org.subsieve.internal.Orders;
import org.subsieve.internal.arrays.SharedArrays;
import org.subsieve.internal.arrays.UnitArrays;

/**
 * A cohort as sets with a lone unit on one side, in an order that no file can influence.
 *
 * <p>Sets are in the order of a keyed hash of their labels, since files are often sorted by the
 * treated unit's outcome. The units of set i fill the slots from {@code start(i)} to {@code
 * end(i)}.
 */
public final class SetLayout {
  private final Units units;
  private final List<String> labels;
  private final int[] labelIndex;
  private final long[] keys;
  private final int[] starts;
  private final int[] unitInSlot;
  private final boolean[] treatedInSlot;
  private final int splitStrata;
  private final int largestSize;
  private final ByLabel byLabel;

  /**
   * The sets in the order of their labels, which is often the file's, and so the quickest to read.
   *
   * @param starts where each set starts among the units, and lastly where they end
   * @param sets each one's index in the layout
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record ByLabel(int[] units, int[] starts, int[] sets) {}

  public SetLayout(Cohort cohort, UnitOrder order, KeyedRandom random, int threads) {
    units = cohort.study().units();
    StrataSplitter parts = new StrataSplitter(cohort, order, random, threads);
    splitStrata = parts.splitCount();
    largestSize = parts.largestSize();
    labels = parts.labels();
    long[] keyByLabel = parts.keys();
    labelIndex = Orders.ascending(keyByLabel);
    keys = Indices.pick(keyByLabel, labelIndex);
    byLabel = new ByLabel(parts.members(), parts.starts(), new int[keys.length]);
    Indices.put(Indices.upTo(keys.length), labelIndex, byLabel.sets());
    starts = Indices.startsOfRuns(byLabel.starts(), labelIndex);
    unitInSlot =
        Indices.pick(byLabel.units(), Indices.inRuns(byLabel.starts(), labelIndex, starts));
    if (units.typedOutcomes().stream()
        .anyMatch(outcome -> !outcome.type().equals(Outcome.NUMERIC))) {
      shuffleTwins(order, random.child("twins"));
    }
    treatedInSlot = Indices.pick(UnitArrays.treated(units), unitInSlot);
  }

  /** Units with the same values are still in row order, which an outcome's type must not see. */
  private void shuffleTwins(UnitOrder order, KeyedRandom random) {
    for (int set = 0; set < keys.length; set++) {
      int from = start(set);
      for (int to = from + 1; to <= end(set); to++) {
        if (to == end(set) || order.compare(unitInSlot[to], unitInSlot[from]) != 0) {
          if (to - from > 1) {
            int[] twins =
                Arrays.stream(unitInSlot, from, to)
                    .boxed()
                    .sorted(Comparator.comparing(units::treated))
                    .mapToInt(unit -> unit)
                    .toArray();
            int[] places = random.stream(keys[set] + from - start(set)).permutation(twins.length);
            for (int i = 0; i < twins.length; i++) {
              unitInSlot[from + places[i]] = twins[i];
            }
          }
          from = to;
        }
      }
    }
  }

  public Units units() {
    return units;
  }

  public int setCount() {
    return keys.length;
  }

  public int slotCount() {
    return unitInSlot.length;
  }

  /** Returns where each set starts, and lastly the number of slots. */
  public int[] starts() {
    return starts.clone();
  }

  /** Returns {@link #starts} without a copy. The caller must not change them. */
  public int[] sharedStarts() {
    return starts;
  }

  public int start(int set) {
    return starts[set];
  }

  public int end(int set) {
    return starts[set + 1];
  }

  public int size(int set) {
    return end(set) - start(set);
  }

  ByLabel byLabel() {
    return byLabel;
  }

  int largestSize() {
    return largestSize;
  }

  public int unit(int slot) {
    return unitInSlot[slot];
  }

  public boolean treated(int slot) {
    return treatedInSlot[slot];
  }

  /** Returns the number that keys a set's random streams. */
  public long key(int set) {
    return keys[set];
  }

  public List<String> labels() {
    return labels;
  }

  public int labelIndex(int set) {
    return labelIndex[set];
  }

  public int splitStrata() {
    return splitStrata;
  }

  public boolean isAllPairs() {
    return slotCount() == 2 * setCount();
  }

  /** Returns a variable's value in each slot. */
  public double[] numbersInSlots(Variable variable) {
    return Indices.pick(SharedArrays.values(variable), unitInSlot);
  }

  /** Returns the slot of the set's only treated unit or, if there are several, its only control. */
  public int loneSlot(int set) {
    int treatedCount = 0;
    int treatedSlot = -1;
    int controlSlot = -1;
    for (int slot = start(set); slot < end(set); slot++) {
      if (treatedInSlot[slot]) {
        treatedCount++;
        treatedSlot = slot;
      } else {
        controlSlot = slot;
      }
    }
    return treatedCount == 1 ? treatedSlot : controlSlot;
  }

  /** Returns whether the unit in each slot was treated. The caller must not change them. */
  public boolean[] treatedBySlot() {
    return treatedInSlot;
  }

  /** Returns the unit in each slot. The caller must not change them. */
  public int[] unitsBySlot() {
    return unitInSlot;
  }

  /** Returns a set's treated mean minus its control mean, of values that are given by slot. */
  public double treatedMinusControl(int set, double[] values) {
    int lone = loneSlot(set);
    double excess = 0;
    for (int slot = start(set); slot < end(set); slot++) {
      excess += values[lone] - values[slot];
    }
    return (treated(lone) ? excess : -excess) / (size(set) - 1);
  }
}
