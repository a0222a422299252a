package org.subsieve.matching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import org.subsieve.api.InvalidInputException;

/** Coordinates in which the Euclidean distance is proportional to the Mahalanobis distance. */
final class MahalanobisSpace {
  private static final double TERMS_AT_FULL_LIMIT = 10;

  /** What is left of a term that is constant within each arm is rounding, below this share. */
  private static final double ROUNDING = 1e-11;

  private final Design design;
  private final Cholesky root;

  MahalanobisSpace(Design design, Cohort cohort) {
    this.design = design;
    CrossProducts sums = new CrossProducts(design.terms());
    double[] ones = new double[Design.BLOCK];
    Arrays.fill(ones, 1);
    double[] arms = new double[Design.BLOCK];
    for (int from = 0; from < design.size(); from += Design.BLOCK) {
      int to = Math.min(design.size(), from + Design.BLOCK);
      for (int unit = from; unit < to; unit++) {
        arms[unit - from] = cohort.treated()[unit] ? 1 : 0;
      }
      design.accumulate(from, to, ones, arms, sums);
    }
    double[][] scatter = sums.matrix();
    double[] treated = sums.vector();
    double[] controls = new double[treated.length];
    Arrays.setAll(controls, term -> scatter[term][0] - treated[term]);
    BitSet constant = new BitSet();
    for (int row = 0; row < scatter.length; row++) {
      double total = scatter[row][row];
      for (int column = 0; column <= row; column++) {
        scatter[row][column] -=
            treated[row] * treated[column] / cohort.treatedCount()
                + controls[row] * controls[column] / cohort.controlCount();
      }
      constant.set(row, scatter[row][row] <= ROUNDING * total);
    }
    root = new Cholesky(scatter, constant);
  }

  /** Refuses a search that could take minutes: in many dimensions it compares most pairs. */
  static void requireWithinLimit(Design design, Classes strata) {
    int terms = design.terms() - 1;
    int units = strata.size(strata.largest());
    double share = Math.sqrt(TERMS_AT_FULL_LIMIT / Math.max(TERMS_AT_FULL_LIMIT, terms));
    int limit = (int) (Matching.MAX_MAHALANOBIS_UNITS * share);
    if (units > limit) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "Mahalanobis matching on %,d terms compares at most %,d units with each other, but"
                  + " there are %,d. Split them into smaller strata with --exact, or use"
                  + " --matching nearest.",
              terms,
              limit,
              units));
    }
  }

  int dimensions() {
    return design.terms() - root.omitted().cardinality();
  }

  /** Returns the units' coordinates, one unit after another. */
  double[] points(int[] units) {
    double[] points = new double[units.length * dimensions()];
    int filled = 0;
    for (int unit : units) {
      double[] row = design.row(unit);
      root.whiten(row);
      for (int term = 0; term < row.length; term++) {
        if (!root.omitted().get(term)) {
          points[filled++] = row[term];
        }
      }
    }
    return points;
  }
}
