package org.subsieve.stats.sensitivity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.util.KthSelector;
import org.subsieve.internal.search.Interpolation;

/**
 * The averages of every two of a subgroup's paired differences, each also with itself. The number
 * below an effect is the signed-rank test's sum of negative ranks, so interval ends are among them.
 *
 * <p>They are counted, and only the few around each guess are listed. Every count is kept, and
 * narrows the search at the next Γ.
 */
final class WalshAverages {
  /** After so many misses, the averages are too uneven for the sketch. */
  private static final int MOST_GUESSES = 3;

  /** The sketch's last step may span so many margins. */
  private static final int REACH = 40;

  private final double[] halves;
  private final WalshSketch sketch;
  private final TreeMap<Long, Cut> cutsByCount = new TreeMap<>();
  private final Map<Long, Double> byPlace = new HashMap<>();

  /** About this many averages on either side of a guess are listed. */
  private final int margin;

  private final double[] listed;

  /** How many the last pass listed; the length of the list if that was too short. */
  private int listedCount;

  /** The averages on either side of a value. */
  private record Cut(double below, double above) {}

  WalshAverages(double[] increasing) {
    int size = increasing.length;
    double[] halved = new double[size];
    for (int i = 0; i < size; i++) {
      halved[i] = increasing[i] / 2;
    }
    halves = halved;
    margin = size / 32 + 8;
    listed = new double[6 * margin];
    long total = size * (size + 1L) / 2;
    sketch = new WalshSketch(halved);
    cutsByCount.put(0L, new Cut(Double.NEGATIVE_INFINITY, 2 * halves[0]));
    cutsByCount.put(total, new Cut(2 * halves[size - 1], Double.POSITIVE_INFINITY));
  }

  /**
   * Returns the least effect that is not rejected, given the largest sum that rejects. Ties count
   * against rejecting, so the sum is at least what any way of breaking them gives, and the untied
   * critical value is conservative.
   */
  double lowerEnd(long limit) {
    if (limit < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    Double end = byPlace.get(limit + 1);
    if (end == null) {
      end = smallest(limit + 1);
      byPlace.put(limit + 1, end);
    }
    return end;
  }

  /** Returns the average at a place from 1, by the sketch or else between the nearest counts. */
  private double smallest(long place) {
    double guess = sketch.guess(place, REACH * (double) margin);
    double spacing = sketch.spacing();
    int sameSide = 0;
    for (int tries = 0; ; tries++) {
      Map.Entry<Long, Cut> under = Objects.requireNonNull(cutsByCount.lowerEntry(place));
      Map.Entry<Long, Cut> over = Objects.requireNonNull(cutsByCount.ceilingEntry(place));
      double low = under.getValue().above();
      double high = over.getValue().below();
      long pastLow = place - under.getKey() - 1;
      long toHigh = over.getKey() - place;
      if (low >= high || pastLow == 0) {
        return low;
      }
      double reach = margin * spacing;
      if (tries >= MOST_GUESSES || !(guess >= low && guess <= high)) {
        double share = Interpolation.share(pastLow + 0.5, toHigh + 0.5, sameSide);
        guess = low * (1 - share) + high * share;
        reach = 0;
      }
      double value = Math.max(low, Math.min(guess + reach, Math.nextDown(high)));
      long count = cut(value, guess - reach);
      if (count >= place && count - listedCount < place && listedCount < listed.length) {
        return new KthSelector()
            .select(
                Arrays.copyOf(listed, listedCount), null, (int) (place - count) + listedCount - 1);
      }
      guess = value + (place - count) * spacing;
      sameSide = Interpolation.streak(sameSide, count < place);
    }
  }

  /** Counts the averages up to a value in one pass from both ends, and lists those over a floor. */
  private long cut(double value, double floor) {
    double[] sorted = halves;
    listedCount = 0;
    long count = 0;
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    int first = 0;
    int last = sorted.length - 1;
    while (first <= last) {
      double average = sorted[first] + sorted[last];
      if (average <= value) {
        if (average > below) {
          below = average;
        }
        if (average > floor) {
          list(first, last, floor);
        }
        count += last - first + 1;
        first++;
      } else {
        if (average < above) {
          above = average;
        }
        last--;
      }
    }
    cutsByCount.put(count, new Cut(below, above));
    return count;
  }

  private void list(int first, int last, double floor) {
    for (int other = last;
        other >= first && listedCount < listed.length && halves[first] + halves[other] > floor;
        other--) {
      listed[listedCount++] = halves[first] + halves[other];
    }
  }
}
