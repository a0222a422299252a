package org.subsieve.stats.sensitivity;

import java.util.Arrays;

/** Ranks pooled with their neighbours, so that a sum over them has a bounded cost. */
final class RankBands {
  private static final int BANDS = 128;

  /** Those of the ranks themselves. */
  final double span;

  final double total;

  /** Two points stand in for each band, with the same count, mean and variance. */
  final double[] points;

  final double[] counts;

  RankBands(Ties ties) {
    span = (double) ties.span();
    total = (double) ties.total();
    double[] allPoints = new double[2 * (BANDS + 1)];
    double[] allCounts = new double[allPoints.length];
    long width = ties.rank(ties.size() - 1) / BANDS;
    int size = 0;
    for (int tie = 0; tie < ties.size(); ) {
      long first = ties.rank(tie);
      double count = 0;
      double sum = 0;
      double squares = 0;
      for (; tie < ties.size() && ties.rank(tie) - first <= width; tie++) {
        double offset = (int) (ties.rank(tie) - first);
        double sets = ties.count(tie);
        count += sets;
        sum += sets * offset;
        squares += sets * offset * offset;
      }
      double mean = sum / count;
      double spread = Math.sqrt(Math.max(0, squares / count - mean * mean));
      for (int side = -1; side <= 1; side += 2) {
        allPoints[size] = first + mean + side * spread;
        allCounts[size++] = count / 2;
      }
    }
    points = Arrays.copyOf(allPoints, size);
    counts = Arrays.copyOf(allCounts, size);
  }
}
