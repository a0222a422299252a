package org.subsieve.matching.internal.algorithms;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.subsieve.internal.Indices;
import org.subsieve.internal.Orders;

/**
 * One round of closest-first pairing, in n log n time. On the line of scores, the closest free
 * treated unit and control have no free unit between them. So only neighbours are considered, and
 * taking a pair makes neighbours of the units on either side.
 *
 * <p>The first neighbours are sorted. The queue, which costs more, holds only the later ones and
 * those that tie.
 */
final class ClosestPairs {
  private final int[] units;
  private final double[] scores;
  private final boolean[] treated;
  private final double width;
  private final Links links;

  /** At the first and the last place of a run of taken units, the run's length; 0 if free. */
  private final int[] takenRun;

  private final PriorityQueue<Gap> queue = new PriorityQueue<>();

  /** Equal gaps go in the units' random order, which favours neither arm nor direction. */
  private record Gap(double length, long turn, int lower, int upper) implements Comparable<Gap> {
    @Override
    public int compareTo(Gap other) {
      return length < other.length
          ? -1
          : length > other.length ? 1 : Long.compare(turn, other.turn);
    }
  }

  private ClosestPairs(Stratum stratum, int[] units, boolean[] treated, Links links) {
    this.units = units;
    this.treated = treated;
    this.links = links;
    scores = stratum.scoresOf(units);
    width = stratum.width();
    takenRun = new int[units.length];
  }

  /** Each further round offers the free controls to the treated units that the last one served. */
  static void match(Stratum stratum, int rounds, Links links) {
    ClosestPairs round = new ClosestPairs(stratum, stratum.units(), stratum.arms(), links);
    for (int done = 1; round.pair() && done < rounds; done++) {
      round = round.next(stratum);
    }
  }

  /** Returns whether any pair was formed. */
  private boolean pair() {
    int[] lowers = unlikeNeighbours();
    double[] lengths = new double[lowers.length];
    for (int i = 0; i < lowers.length; i++) {
      lengths[i] = scores[lowers[i] + 1] - scores[lowers[i]];
    }
    int[] order = Orders.ascending(lengths);
    lowers = Indices.pick(lowers, order);
    lengths = Indices.pick(lengths, order);
    int next = 0;
    for (; next < lowers.length && lengths[next] <= width; next++) {
      consider(lowers[next], lengths[next], next + 1 < lengths.length ? lengths[next + 1] : -1);
    }
    while (!queue.isEmpty()) {
      takeQueued();
    }
    return next > 0;
  }

  /** Returns each place whose unit is in another arm than the next. */
  private int[] unlikeNeighbours() {
    boolean[] arms = treated;
    int[] lowers = new int[arms.length];
    int count = 0;
    for (int place = 1; place < arms.length; place++) {
      lowers[count] = place - 1;
      count += arms[place - 1] != arms[place] ? 1 : 0;
    }
    return Arrays.copyOf(lowers, count);
  }

  private void consider(int lower, double length, double nextLength) {
    while (shortestQueued() < length) {
      takeQueued();
    }
    if (isFree(lower, lower + 1)) {
      if (length == nextLength || length == shortestQueued()) {
        offer(lower, lower + 1);
      } else {
        take(lower, lower + 1);
      }
    }
  }

  private double shortestQueued() {
    Gap shortest = queue.peek();
    return shortest == null ? Double.POSITIVE_INFINITY : shortest.length();
  }

  private void takeQueued() {
    Gap gap = queue.remove();
    if (isFree(gap.lower(), gap.upper())) {
      take(gap.lower(), gap.upper());
    }
  }

  private boolean isFree(int lower, int upper) {
    return (takenRun[lower] | takenRun[upper]) == 0;
  }

  private void offer(int lower, int upper) {
    double length = scores[upper] - scores[lower];
    if (treated[lower] != treated[upper] && length <= width) {
      int a = units[lower];
      int b = units[upper];
      queue.add(new Gap(length, ((long) Math.min(a, b) << 32) | Math.max(a, b), lower, upper));
    }
  }

  private void take(int lower, int upper) {
    links.link(units[treated[lower] ? lower : upper], units[treated[lower] ? upper : lower]);
    int first = lower == 0 ? lower : lower - takenRun[lower - 1];
    int last = upper == units.length - 1 ? upper : upper + takenRun[upper + 1];
    int run = last - first + 1;
    takenRun[lower] = run;
    takenRun[upper] = run;
    takenRun[first] = run;
    takenRun[last] = run;
    if (first > 0 && last < units.length - 1) {
      offer(first - 1, last + 1);
    }
  }

  private ClosestPairs next(Stratum stratum) {
    int[] remaining = new int[units.length];
    boolean[] arms = new boolean[units.length];
    int count = 0;
    for (int place = 0; place < units.length; place++) {
      remaining[count] = units[place];
      arms[count] = treated[place];
      count += (takenRun[place] != 0) == treated[place] ? 1 : 0;
    }
    return new ClosestPairs(
        stratum, Arrays.copyOf(remaining, count), Arrays.copyOf(arms, count), links);
  }
}
