package org.subsieve.core.internal.grouping;

import java.util.Arrays;
import java.util.List;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.study.Variable;
import org.subsieve.core.internal.masking.SignedSets;
import org.subsieve.internal.Indices;
import org.subsieve.internal.Orders;

/** One subgroup's sets in the order of a {@link MaskedGroup}: the informative ones, largest first. */
final class RankedSets {
  /** Each set's index in the cohort's layout. */
  final int[] indices;

  final Sign[] signs;
  private final MaskedSet[] masked;
  private final double[] magnitudes;

  /** Members are in keyed random order and the sort is stable, which settles equal magnitudes. */
  RankedSets(SignedSets sets, int[] members, MagnitudeStatistic statistic) {
    int size = members.length;
    MaskedSet[] unsorted = new MaskedSet[size];
    double[] sizes = new double[size];
    double[] keys = new double[size];
    for (int i = 0; i < size; i++) {
      unsorted[i] = sets.masked(members[i]);
      sizes[i] = SignedSets.magnitude(statistic, unsorted[i]);
      keys[i] = unsorted[i].isInformative() ? -sizes[i] : Double.POSITIVE_INFINITY;
    }
    int[] order = Orders.ascending(keys);
    indices = Indices.pick(members, order);
    magnitudes = Indices.pick(sizes, order);
    masked = new MaskedSet[size];
    signs = new Sign[size];
    for (int i = 0; i < size; i++) {
      masked[i] = unsorted[order[i]];
      signs[i] = sets.sign(indices[i], masked[i]);
    }
  }

  MaskedGroup asGroup(List<Variable> covariates, double sizeWeight) {
    return new MaskedGroup(Arrays.asList(masked), magnitudes, covariates, indices, sizeWeight);
  }
}
