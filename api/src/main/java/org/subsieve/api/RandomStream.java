package org.subsieve.api;

/**
 * One stream of a {@link KeyedRandom}: the SplitMix64 generator, with every derived draw fixed here
 * so that results do not change with the JDK. Not safe to share between threads.
 */
public final class RandomStream {
  private long state;

  RandomStream(long seed) {
    state = seed;
  }

  /** Returns 64 random bits. */
  public long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** Returns a uniform number strictly between 0 and 1. */
  public double nextDouble() {
    return ((nextLong() >>> 12) + 0.5) * 0x1.0p-52;
  }

  /** Returns a uniform integer from 0 to {@code bound - 1}. */
  public int nextInt(int bound) {
    if (bound < 1) {
      throw new IllegalArgumentException("bound must be positive, but is " + bound);
    }
    return (int) ((nextLong() >>> 1) % bound);
  }

  /** Returns a standard normal number, by Marsaglia's polar method. */
  public double nextGaussian() {
    while (true) {
      double x = 2 * nextDouble() - 1;
      double y = 2 * nextDouble() - 1;
      double square = x * x + y * y;
      if (square < 1) {
        return x * Math.sqrt(-2 * StrictMath.log(square) / square);
      }
    }
  }

  /** Returns 0 to {@code size - 1} in uniformly random order. */
  public int[] permutation(int size) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
