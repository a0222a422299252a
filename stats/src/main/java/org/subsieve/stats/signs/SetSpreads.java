package org.subsieve.stats.signs;

import java.util.List;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;

/**
 * How widely the scores of each set of a subgroup are spread.
 *
 * <p>With heavy-tailed outcomes, a wide set is more often an outlier than an effect. So sets are
 * weighted as under Student's t noise, whose degrees of freedom are estimated from the whole study.
 */
final class SetSpreads {
  private static final double HEAVIEST_TAIL = 2.5;

  /** Evenness, E(σ)² / E(σ²) over sets, is near exp(−0.6/ν) for t noise with 3 to 10 degrees. */
  private static final double TAIL_SCALE = 0.6;

  final MaskedGroup group;
  final double unit;
  final double[] means;
  final double[] squares;
  final double freedom;

  private final double typicalVariance;
  private final double evenness;
  private final int varying;

  SetSpreads(MaskedGroup group, double unit) {
    this.group = group;
    this.unit = unit;
    means = new double[group.size()];
    squares = new double[group.size()];
    double allFreedom = 0;
    double varyingFreedom = 0;
    double allSquares = 0;
    double deviations = 0;
    double squaredDeviations = 0;
    int count = 0;
    List<MaskedSet> sets = group.sets();
    for (int i = 0; i < squares.length; i++) {
      MaskedSet set = sets.get(i);
      measure(i, set);
      int degrees = set.size() - 1;
      allFreedom += degrees;
      if (squares[i] > 0) {
        double deviation = Math.sqrt(squares[i] / meanChiSquared(degrees));
        deviations += deviation;
        squaredDeviations += deviation * deviation;
        allSquares += squares[i];
        varyingFreedom += degrees;
        count++;
      }
    }
    freedom = allFreedom;
    varying = count;
    typicalVariance = count == 0 ? 1 : deviations * deviations / count / count;
    evenness =
        count < 2
            ? 1
            : (deviations * deviations - squaredDeviations)
                / count
                / (count - 1)
                / (allSquares / varyingFreedom);
  }

  /** Estimates the t distribution's degrees of freedom; infinite if the tails are not heavy. */
  static double tailFreedom(List<SetSpreads> groups) {
    double sum = 0;
    double weight = 0;
    for (SetSpreads group : groups) {
      sum += Math.max(0, group.varying - 1) * group.evenness;
      weight += Math.max(0, group.varying - 1);
    }

    return sum >= weight
        ? Double.POSITIVE_INFINITY
        : Math.max(HEAVIEST_TAIL, TAIL_SCALE / StrictMath.log(weight / sum));
  }

  double weight(int set, int degrees, double tailFreedom) {
    return (1 + degrees / tailFreedom) / (1 + squares[set] / typicalVariance / tailFreedom);
  }

  private void measure(int index, MaskedSet set) {
    double lowest = set.score(set.size());
    double above = 0;
    for (int rank = 1; rank < set.size(); rank++) {
      above += (set.score(rank) - lowest) / set.size();
    }
    means[index] = lowest + above;
    for (int rank = 1; rank <= set.size(); rank++) {
      double deviation = (set.score(rank) - lowest - above) / unit;
      squares[index] += deviation * deviation;
    }
  }

  /** Returns the square of the mean of a chi variable, to within 0.3%. */
  private static double meanChiSquared(int degrees) {
    return degrees - 0.5 + 0.137 / degrees;
  }
}
