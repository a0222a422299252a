package org.subsieve.matching.internal.algorithms;

/** A stratum's free controls, from which greedy matching takes the nearest. */
interface ControlPool {
  int NONE = -1;

  /**
   * Removes and returns the control that is nearest to the stratum's treated unit of the given
   * index and within its caliper, or {@link #NONE}.
   */
  int takeNearest(int treatedIndex);

  /** Gives a control to each treated unit, highest score first, and so on for each round. */
  default void matchGreedily(Stratum stratum, int rounds, Links links) {
    int[] treated = stratum.treated();
    int[] waiting = new int[treated.length];
    for (int turn = 0; turn < waiting.length; turn++) {
      waiting[turn] = waiting.length - 1 - turn;
    }
    int count = waiting.length;
    for (int round = 0; round < rounds && count > 0; round++) {
      int served = 0;
      for (int turn = 0; turn < count; turn++) {
        int control = takeNearest(waiting[turn]);
        if (control != NONE) {
          links.link(treated[waiting[turn]], control);
          waiting[served++] = waiting[turn];
        }
      }
      count = served;
    }
  }
}
