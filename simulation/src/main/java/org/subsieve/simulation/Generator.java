package org.subsieve.simulation;

import org.subsieve.api.KeyedRandom;

/**
 * Draws matched studies whose affected sets are known. It is called from several threads, and must
 * be a function of its argument alone.
 */
@FunctionalInterface
public interface Generator {
  /** Draws one study, taking every random number from the argument. */
  SimulatedStudy generate(KeyedRandom random);

  /** Returns its parameters in words. Results are merged only if their descriptions agree. */
  default String description() {
    return "";
  }
}
