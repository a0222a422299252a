package org.subsieve.api.masking;

import java.util.List;
import org.subsieve.api.study.Variable;

/**
 * A subgroup with every sign hidden. Immutable.
 *
 * <p>Its informative sets come first, by decreasing magnitude with ties in keyed random order, so
 * the q sets that represent it are sets 0 to q − 1.
 */
public final class MaskedGroup {
  private final List<MaskedSet> sets;
  private final double[] magnitudes;
  private final List<Variable> studyCovariates;
  private final int[] covariateRows;
  private final int informativeCount;
  private final double magnitude;

  /**
   * Creates a subgroup.
   *
   * @param sets its sets, in the order described above
   * @param magnitudes their magnitudes
   * @param studyCovariates covariates with a row for each set of the study
   * @param covariateRows the row of each of this subgroup's sets in them
   * @param sizeWeight the power b in the subgroup's {@link #magnitude()}
   */
  public MaskedGroup(
      List<MaskedSet> sets,
      double[] magnitudes,
      List<Variable> studyCovariates,
      int[] covariateRows,
      double sizeWeight) {
    if (sets.isEmpty() || magnitudes.length != sets.size() || covariateRows.length != sets.size()) {
      throw new IllegalArgumentException("a subgroup needs sets, each with a magnitude and a row");
    }
    this.sets = List.copyOf(sets);
    this.magnitudes = magnitudes.clone();
    this.studyCovariates = List.copyOf(studyCovariates);
    this.covariateRows = covariateRows.clone();
    int informative = 0;
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < magnitudes.length; i++) {
      largest = Math.max(largest, Math.abs(magnitudes[i]));
      if (this.sets.get(i).isInformative()
          && (informative++ != i || (i > 0 && magnitudes[i] > magnitudes[i - 1]))) {
        throw new IllegalArgumentException("informative sets must come first, largest first");
      }
    }
    informativeCount = informative;
    // Scaling by a power of two is exact, and keeps the squares from overflowing.
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double squares = 0;
    for (double value : magnitudes) {
      double scaled = value / unit;
      squares += scaled * scaled;
    }
    magnitude = unit * Math.sqrt(squares / size()) * StrictMath.pow(size(), sizeWeight);
  }

  /** Returns a subgroup without covariates whose magnitudes are its sets' gaps, largest first. */
  public static MaskedGroup of(List<MaskedSet> sets) {
    return new MaskedGroup(
        sets,
        sets.stream().mapToDouble(MaskedSet::gap).toArray(),
        List.of(),
        new int[sets.size()],
        0);
  }

  /** Returns the number of sets, uninformative ones included. */
  public int size() {
    return sets.size();
  }

  /** Returns the number of sets that have a sign. */
  public int informativeCount() {
    return informativeCount;
  }

  /** Returns the sets. */
  public List<MaskedSet> sets() {
    return sets;
  }

  /** Returns one set's magnitude. */
  public double magnitude(int set) {
    return magnitudes[set];
  }

  /** Returns the root mean square of the sets' magnitudes, times their number to the power b. */
  public double magnitude() {
    return magnitude;
  }

  /** Returns the covariates, with a row for each set. Each call copies them. */
  public List<Variable> covariates() {
    return studyCovariates.stream().map(covariate -> covariate.subset(covariateRows)).toList();
  }
}
