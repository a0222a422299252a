package org.subsieve.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The upper tails of the number of positive signs among q when hidden bias is at its worst. */
public final class BinomialTails {
  /** Tails that are equal on paper may differ by this share after rounding. */
  public static final double TOLERANCE = 1e-11;

  /** A mass this far below the mode's is lost when it is added to a tail that includes the mode. */
  private static final double LOST = 0x1p-54;

  private final double[] tails;

  /** Tabulates Binomial(trials, Γ/(1 + Γ)). */
  public BinomialTails(int trials, double gamma) {
    // Masses relative to the mode's, so that none overflows.
    double[] masses = new double[trials + 2];
    int mode = (int) Math.min(trials, (trials + 1) * (gamma / (1 + gamma)));
    masses[mode] = 1;
    int last = mode;
    for (double mass = 1; last < trials && mass >= Double.MIN_NORMAL; ) {
      mass = mass * gamma * (trials - last) / (last + 1);
      masses[++last] = mass;
    }
    int first = mode;
    for (double mass = 1; first > 0 && mass >= LOST; ) {
      mass = mass / gamma * first / (trials - first + 1);
      masses[--first] = mass;
    }
    double total = 0;
    for (int k = last; k >= first; k--) {
      total += masses[k];
      masses[k] = total;
    }
    for (int k = last; k >= first; k--) {
      masses[k] /= total;
    }
    Arrays.fill(masses, 0, first, 1);
    tails = masses;
  }

  /** Returns a source of tables at one Γ that builds each once. For use on one thread. */
  public static IntFunction<BinomialTails> cached(double gamma) {
    Map<Integer, BinomialTails> tables = new HashMap<>();
    return trials -> tables.computeIfAbsent(trials, unused -> new BinomialTails(trials, gamma));
  }

  /** Returns P(B ≥ count), for a count from 0 to q + 1. */
  public double atLeast(int count) {
    return tails[count];
  }

  /** Returns P(B ≥ count) / P(B &lt; count). */
  public double oddsOfAtLeast(int count) {
    return tails[count] / (1 - tails[count]);
  }

  /**
   * Returns the smallest positive count whose tail is at most the level; q + 1 if there is none.
   */
  public int firstWithin(double level) {
    return lastReaching(Math.nextUp(level * (1 + TOLERANCE))) + 1;
  }

  /** Returns P(B &gt; count) + u P(B = count). */
  public double randomisedP(int count, double uniform) {
    return tails[count + 1] + uniform * (tails[count] - tails[count + 1]);
  }

  /** Returns the count that a randomised p-value comes from: the largest whose tail reaches it. */
  public int lastReaching(double p) {
    int low = 0;
    int high = tails.length - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (tails[middle] >= p) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
