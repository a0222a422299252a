package org.subsieve.simulation;

import org.subsieve.api.KeyedRandom;
import org.subsieve.core.Analysis;

/**
 * The randomness of one replicate. It depends on the seed and the number alone, so scenarios that
 * share a generator share their studies.
 */
record Replicate(long seed, int number) {
  SimulatedStudy draw(Generator generator) {
    return generator.generate(random().child("study"));
  }

  /** The guarantee averages over an analysis's own draws, so each replicate needs new ones. */
  Analysis seeded(Analysis analysis) {
    return analysis.withSeed(random().stream("analysis").nextLong());
  }

  KeyedRandom random() {
    return KeyedRandom.of(seed).child("simulation").child(Integer.toString(number));
  }
}
