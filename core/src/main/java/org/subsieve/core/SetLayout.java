package org.subsieve.core;

import java.util.List;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Orders;

/**
 * A cohort as sets with a lone unit on one side, in an order that no file can influence.
 *
 * <p>Sets are in the order of a keyed hash of their labels, since files are often sorted by the
 * treated unit's outcome. The units of set i fill the slots from {@code start(i)} to {@code
 * end(i)}.
 */
final class SetLayout {
  private final Units units;
  private final List<String> labels;
  private final int[] labelIndex;
  private final long[] keys;
  private final int[] starts;
  private final int[] unitInSlot;
  private final boolean[] treatedInSlot;
  private final int splitStrata;

  SetLayout(Cohort cohort, UnitOrder order, KeyedRandom random) {
    units = cohort.study().units();
    StrataSplitter parts = new StrataSplitter(cohort, order, random);
    splitStrata = parts.splitCount();
    labels = parts.labels();
    long[] keyByLabel = parts.keys();
    labelIndex = Orders.ascending(keyByLabel);
    keys = new long[labelIndex.length];
    starts = new int[labelIndex.length + 1];
    unitInSlot = new int[cohort.members().length];
    for (int set = 0; set < labelIndex.length; set++) {
      keys[set] = keyByLabel[labelIndex[set]];
      starts[set + 1] = starts[set] + parts.copy(labelIndex[set], unitInSlot, starts[set]);
    }
    treatedInSlot = new boolean[unitInSlot.length];
    for (int slot = 0; slot < unitInSlot.length; slot++) {
      treatedInSlot[slot] = units.treated(unitInSlot[slot]);
    }
  }

  Units units() {
    return units;
  }

  int setCount() {
    return keys.length;
  }

  int slotCount() {
    return unitInSlot.length;
  }

  int start(int set) {
    return starts[set];
  }

  int end(int set) {
    return starts[set + 1];
  }

  int size(int set) {
    return end(set) - start(set);
  }

  int unit(int slot) {
    return unitInSlot[slot];
  }

  boolean treated(int slot) {
    return treatedInSlot[slot];
  }

  /** Returns the number that keys a set's random streams. */
  long key(int set) {
    return keys[set];
  }

  List<String> labels() {
    return labels;
  }

  int labelIndex(int set) {
    return labelIndex[set];
  }

  int splitStrata() {
    return splitStrata;
  }

  boolean isAllPairs() {
    return slotCount() == 2 * setCount();
  }

  /** Returns a variable with a row for each slot. */
  Variable inSlots(Variable variable) {
    return variable.subset(unitInSlot);
  }

  /** Returns the slot of the set's only treated unit or, if there are several, its only control. */
  int loneSlot(int set) {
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
}
