package org.subsieve.stats.signs;

import java.util.List;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.ScreeningView;

/**
 * A subgroup's scores as the working model reads them: centred within sets, with outlying sets
 * shrunk. All of it is masked data.
 */
final class GroupScores {
  /** A set's spread is cut back to this multiple of the subgroup's. */
  static double widest = 1.7;

  /** For each set, the treated units' excess over the set's mean if its sign is negative. */
  final double[] excessIfNegative;

  /** For each set, how much more the excess is if its sign is positive. */
  final double[] gaps;

  /** The sum of squares within sets. */
  final double squares;

  /** The degrees of freedom of that sum: n − 1 for each set. */
  final double freedom;

  /** The variance of the summed excess for noise of variance 1: (n − 1)/n for each set. */
  final double information;

  final int informative;

  /** Reads a subgroup's scores in multiples of a unit that keeps their squares in range. */
  GroupScores(MaskedGroup group, double unit) {
    int count = group.size();
    informative = group.informativeCount();
    excessIfNegative = new double[count];
    gaps = new double[count];
    double[] variances = new double[count];
    double degrees = 0;
    double total = 0;
    double shares = 0;
    int varying = 0;
    for (int i = 0; i < count; i++) {
      MaskedSet set = group.sets().get(i);
      int size = set.size();
      double lowest = set.score(size);
      double mean = 0;
      for (int rank = 1; rank < size; rank++) {
        mean += (set.score(rank) - lowest) / unit / size;
      }
      for (int rank = 1; rank <= size; rank++) {
        double deviation = (set.score(rank) - lowest) / unit - mean;
        variances[i] += deviation * deviation / (size - 1);
      }
      double loneExcess = (set.score(set.loneRank(Sign.NEGATIVE)) - lowest) / unit - mean;
      excessIfNegative[i] = set.hasLoneControl() ? -loneExcess : loneExcess;
      gaps[i] = set.gap() / unit;
      degrees += size - 1;
      shares += (size - 1.0) / size;
      total += Math.sqrt(variances[i]);
      varying += variances[i] > 0 ? 1 : 0;
    }
    double limit = widest * total / Math.max(1, varying);
    double kept = 0;
    for (int i = 0; i < count; i++) {
      double shrink = variances[i] > limit * limit ? limit / Math.sqrt(variances[i]) : 1;
      excessIfNegative[i] *= shrink;
      gaps[i] *= shrink;
      kept += variances[i] * shrink * shrink * (group.sets().get(i).size() - 1);
    }
    squares = kept;
    freedom = degrees;
    information = shares;
  }

  static List<GroupScores> of(ScreeningView view) {
    double unit =
        view.groups().stream()
            .mapToDouble(group -> group.group().sets().get(0).gap())
            .max()
            .orElse(0);
    return view.groups().stream()
        .map(group -> new GroupScores(group.group(), unit > 0 ? unit : 1))
        .toList();
  }

  /** Returns the sum of squares that is left once a constant effect is fitted. */
  double residualSquares(double excess) {
    return Math.max(0, squares - excess * excess / information);
  }
}
