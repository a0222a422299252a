package org.subsieve.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Orders;

/**
 * A row of numbers for each subgroup. They come from {@link MaskedGroup}, which holds no sign, so a
 * subgroup's row cannot change when it is screened.
 */
final class Features {
  /** A factor's other levels share the baseline. */
  private static final int MOST_LEVELS = 20;

  private final List<MaskedGroup> groups;
  private final List<double[]> columns = new ArrayList<>();

  private Features(List<MaskedGroup> groups) {
    this.groups = groups;
  }

  /** Returns the rows. Every feature is standardised, and constant ones are left out. */
  static double[][] of(List<MaskedGroup> groups) {
    Features features = new Features(groups);
    features.add(magnitudes(groups));
    features.add(evenness(groups));
    features.addRanks(group -> group.magnitude(0));
    features.addRanks(MaskedGroup::informativeCount);
    List<List<Variable>> covariates = groups.stream().map(MaskedGroup::covariates).toList();
    for (int i = 0; i < covariates.get(0).size(); i++) {
      int covariate = i;
      features.addCovariate(covariates.stream().map(all -> all.get(covariate)).toList());
    }
    double[][] rows = new double[groups.size()][];
    Arrays.setAll(
        rows, group -> features.columns.stream().mapToDouble(column -> column[group]).toArray());
    return rows;
  }

  /** Returns the standardised ranks of the subgroups' magnitudes. */
  static double[] magnitudes(List<MaskedGroup> groups) {
    return standardise(ranks(groups.stream().mapToDouble(MaskedGroup::magnitude).toArray()));
  }

  /**
   * Returns the standardised ranks of how alike a subgroup's gaps are. An effect moves them all
   * away from zero, which shows whatever the subgroup's scale.
   */
  static double[] evenness(List<MaskedGroup> groups) {
    return standardise(
        ranks(
            groups.stream()
                .map(Features::relativeGaps)
                .mapToDouble(
                    gaps -> gaps.length < 2 ? Double.NaN : Arrays.stream(gaps).sum() / gaps.length)
                .toArray()));
  }

  /** Returns the gaps of a subgroup's informative sets over their root mean square. */
  static double[] relativeGaps(MaskedGroup group) {
    double[] gaps =
        group.sets().stream()
            .limit(group.informativeCount())
            .mapToDouble(set -> Math.min(set.gap(), Double.MAX_VALUE))
            .toArray();
    double unit = Arrays.stream(gaps).max().orElse(1);
    double rootMeanSquare =
        Math.sqrt(Arrays.stream(gaps).map(gap -> (gap / unit) * (gap / unit)).average().orElse(1));
    return Arrays.stream(gaps).map(gap -> gap / unit / rootMeanSquare).toArray();
  }

  /** Returns values with mean 0 and variance 1, or all 0. One that is not finite becomes 0. */
  static double[] standardise(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (Arrays.stream(known).allMatch(value -> value == known[0])) {
      return new double[values.length];
    }
    double unit = Arrays.stream(known).map(Math::abs).max().orElseThrow();
    double mean = Arrays.stream(known).map(value -> value / unit).average().orElseThrow();
    DoubleUnaryOperator centre = value -> value / unit - mean;
    double spread =
        Math.sqrt(Arrays.stream(known).map(centre).map(x -> x * x).average().orElseThrow());
    return Arrays.stream(values)
        .map(value -> Double.isFinite(value) ? centre.applyAsDouble(value) / spread : 0)
        .toArray();
  }

  /** Ranks free the learners from units and outliers. NaN stays as it is. */
  private static double[] ranks(double[] values) {
    return Arrays.stream(values).allMatch(Double::isNaN)
        ? values
        : new NaturalRanking(NaNStrategy.FIXED, TiesStrategy.AVERAGE).rank(values);
  }

  private void addRanks(ToDoubleFunction<MaskedGroup> feature) {
    add(ranks(groups.stream().mapToDouble(feature).toArray()));
  }

  private void addCovariate(List<Variable> byGroup) {
    if (byGroup.get(0).kind() == Variable.Kind.CATEGORICAL) {
      for (int level : commonLevels(byGroup)) {
        add(means(byGroup, value -> value == level ? 1 : 0));
      }
    } else {
      add(ranks(means(byGroup, value -> value)));
    }
    add(means(byGroup, value -> Double.isNaN(value) ? 1 : 0));
  }

  /** Returns each subgroup's mean over the sets where the function is a number; else NaN. */
  private static double[] means(List<Variable> byGroup, DoubleUnaryOperator function) {
    double[] means = new double[byGroup.size()];
    for (int group = 0; group < means.length; group++) {
      Variable values = byGroup.get(group);
      // A running mean is exact when the values are equal, so such subgroups tie whatever their
      // size.
      double mean = Double.NaN;
      for (int set = 0, count = 0; set < values.size(); set++) {
        double value = function.applyAsDouble(values.value(set));
        if (!Double.isNaN(value)) {
          mean = ++count == 1 ? value : mean + (value / count - mean / count);
        }
      }
      means[group] = mean;
    }
    return means;
  }

  private static int[] commonLevels(List<Variable> byGroup) {
    long[] rarity = new long[byGroup.get(0).levels().size()];
    for (Variable values : byGroup) {
      IntStream.range(0, values.size())
          .filter(set -> !values.isMissing(set))
          .forEach(set -> rarity[values.code(set)]--);
    }
    return Arrays.copyOf(Orders.ascending(rarity), Math.min(MOST_LEVELS, rarity.length));
  }

  private void add(double[] column) {
    double[] standard = standardise(column);
    if (Arrays.stream(standard).anyMatch(value -> value != 0)) {
      columns.add(standard);
    }
  }
}
