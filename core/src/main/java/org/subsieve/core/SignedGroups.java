package org.subsieve.core;

import java.util.Arrays;
import java.util.List;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.internal.Numbers;
import org.subsieve.internal.Orders;
import org.subsieve.internal.Parallel;

/** Subgroups under one scoring and one magnitude, with the secret signs of their sets. */
final class SignedGroups {
  private final List<MaskedGroup> masked;
  private final Sign[][] signs;

  SignedGroups(List<MaskedGroup> masked, Sign[][] signs) {
    this.masked = List.copyOf(masked);
    this.signs = signs;
  }

  static SignedGroups of(
      GroupedCohort grouped, SignedSets sets, MagnitudeStatistic statistic, double sizeWeight) {
    double[] magnitudes = sets.magnitudes(statistic);
    Sign[][] signs = new Sign[grouped.size()][];
    List<MaskedGroup> masked =
        Parallel.map(
            signs.length,
            grouped.cohort.choices.threads,
            group -> {
              // Members are in keyed random order and the sort is stable, which settles equal
              // magnitudes.
              int[] members = grouped.members(group);
              double[] keys = new double[members.length];
              Arrays.setAll(
                  keys,
                  i ->
                      sets.masked(members[i]).isInformative()
                          ? -magnitudes[members[i]]
                          : Double.POSITIVE_INFINITY);
              int[] ranked = Orders.ascending(keys);
              MaskedSet[] ownSets = new MaskedSet[ranked.length];
              double[] ownMagnitudes = new double[ranked.length];
              signs[group] = new Sign[ranked.length];
              for (int i = 0; i < ranked.length; i++) {
                ranked[i] = members[ranked[i]];
                ownSets[i] = sets.masked(ranked[i]);
                ownMagnitudes[i] = magnitudes[ranked[i]];
                signs[group][i] = sets.sign(ranked[i]);
              }
              return new MaskedGroup(
                  Arrays.asList(ownSets),
                  ownMagnitudes,
                  grouped.cohort.covariates,
                  ranked,
                  sizeWeight);
            });
    return new SignedGroups(masked, signs);
  }

  int size() {
    return signs.length;
  }

  List<MaskedGroup> masked() {
    return masked;
  }

  /** Returns a subgroup's signs. The caller must not change them. */
  Sign[] signs(int group) {
    return signs[group];
  }

  /** Returns the sum of a subgroup's signed gaps. */
  double signedGap(int group) {
    double sum = 0;
    double total = 0;
    for (int set = 0; set < signs[group].length; set++) {
      double gap = masked.get(group).sets().get(set).gap();
      sum += signs[group][set].value() * gap;
      total += gap;
    }
    return Numbers.withoutRoundingNoise(sum, total);
  }
}
