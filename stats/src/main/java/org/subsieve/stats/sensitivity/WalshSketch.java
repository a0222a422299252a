package org.subsieve.stats.sensitivity;

import java.util.Arrays;

/**
 * Guesses the Walsh average at a place, from the means of a few blocks of neighbouring differences.
 * A good guess saves passes over all of them, and a bad one costs only time.
 */
final class WalshSketch {
  private static final int MOST_STEPS = 6;

  /** The mean of each block's halved differences. */
  private final double[] means;

  private final double[] sizes;

  /** How many differences lie below each block's middle. */
  private final double[] middles;

  /** The value last tried, with the number of averages up to it and their density there. */
  private double value;

  private double count;
  private double density;

  WalshSketch(double[] halves) {
    int size = halves.length;
    // Blocks of these lengths number under 6√n.
    int room = 6 * (int) Math.ceil(Math.sqrt(size));
    double[] allMeans = new double[room];
    sizes = new double[room];
    middles = new double[room];
    int blocks = 0;
    for (int from = 0; from < size; blocks++) {
      // Blocks are smaller in the tails, where the differences lie further apart.
      int length = Math.min(size - from, 1 + (int) Math.sqrt(Math.min(from, size - from)) / 2);
      allMeans[blocks] = sum(halves, from, from + length) / length;
      sizes[blocks] = length;
      middles[blocks] = from + length / 2.0;
      from += length;
    }
    means = Arrays.copyOf(allMeans, blocks);
    moveTo(2 * halves[size / 2]);
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  /**
   * Returns a guess, which need not be finite, by Newton's method.
   *
   * @param reach how many places the last step may span
   */
  double guess(long place, double reach) {
    for (int step = 0; step < MOST_STEPS && Math.abs(place - count) > reach; step++) {
      moveTo(value + (place - count) / density);
    }
    return value + (place - count) / density;
  }

  /** Returns the distance between neighbouring averages near the last guess. */
  double spacing() {
    return 1 / density;
  }

  /** Counts each block's partners by a straight line between the means on either side. */
  private void moveTo(double next) {
    double[] points = means;
    int last = points.length - 1;
    double pairs = 0;
    double slope = 0;
    double selves = 0;
    for (int block = 0, other = last; block <= last; block++) {
      double partner = next - points[block];
      while (other >= 0 && points[other] > partner) {
        other--;
      }
      selves += other >= block ? sizes[block] : 0;
      if (other == last) {
        pairs += sizes[block] * (middles[last] + sizes[last] / 2);
      } else if (other >= 0) {
        double rise = (middles[other + 1] - middles[other]) / (points[other + 1] - points[other]);
        pairs += sizes[block] * (middles[other] + rise * (partner - points[other]));
        slope += sizes[block] * rise;
      }
    }
    if (slope > 0 && Double.isFinite(pairs + slope)) {
      value = next;
      // Two differences are each other's partners, whereas one is its own only once.
      count = (pairs + selves) / 2;
      density = slope / 2;
    }
  }
}
