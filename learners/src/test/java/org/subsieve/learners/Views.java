package org.subsieve.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.Settings;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.Candidates;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.Scorer;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.api.study.Variable;

/** Builds scorers and views without core. */
final class Views {
  private Views() {}

  static Scorer scorer(String name, Map<String, String> settings) {
    Scorer found =
        ServiceLoader.load(Scorer.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(scorer -> scorer.name().equals(name))
            .findFirst()
            .orElseThrow();
    return (Scorer) found.withSettings(Settings.of(found, settings));
  }

  static ScreeningView of(List<GroupView> groups) {
    return new ScreeningView(groups, 2, 0.1, 0.8, KeyedRandom.of(1));
  }

  /** Returns pairs with the given gaps, largest first. */
  static MaskedGroup group(double[] gaps, Variable... covariates) {
    List<MaskedSet> sets = Arrays.stream(gaps).mapToObj(gap -> MaskedSet.of(1, gap, 0)).toList();
    return new MaskedGroup(
        sets, gaps, List.of(covariates), IntStream.range(0, gaps.length).toArray(), 0);
  }

  static Candidates candidates(int ifPositive, int ifNegative) {
    return new Candidates(
        BitSet.valueOf(new long[] {(1L << ifPositive) - 1}),
        BitSet.valueOf(new long[] {(1L << ifNegative) - 1}));
  }

  /**
   * Returns untidy subgroups, the same whichever are screened: ties, gaps in covariates, any unit.
   */
  static ScreeningView random(
      long seed, int count, double unit, boolean graded, IntPredicate screened) {
    RandomStream random = KeyedRandom.of(seed).stream(0);
    List<String> levels = IntStream.range(0, 30).mapToObj(Integer::toString).toList();
    List<GroupView> groups = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int size = 1 + random.nextInt(6);
      double[] gaps =
          IntStream.range(0, size)
              .map(set -> -random.nextInt(5))
              .sorted()
              .mapToDouble(gap -> -gap * unit)
              .toArray();
      double x = random.nextGaussian();
      int[] codes = IntStream.range(0, size).map(set -> random.nextInt(31) - 1).toArray();
      MaskedGroup group =
          group(
              gaps,
              Variable.numeric(
                  "x",
                  Arrays.stream(codes)
                      .mapToDouble(code -> code < 5 ? Double.NaN : x * unit)
                      .toArray()),
              Variable.numeric(
                  "absent", Arrays.stream(codes).mapToDouble(code -> Double.NaN).toArray()),
              Variable.categorical("site", codes, levels),
              Variable.ordered("grade", codes, levels));
      Sign[] signs =
          Arrays.stream(gaps)
              .mapToObj(gap -> Sign.of(gap * (Math.max(0, x) + random.nextGaussian())))
              .toArray(Sign[]::new);
      int top = (group.informativeCount() + 1) / 2;
      boolean positive = Arrays.stream(signs, 0, top).allMatch(sign -> sign == Sign.POSITIVE);
      groups.add(
          top == 0
              ? GroupView.screened(group, signs, 0, 1, Sign.NONE)
              : screened.test(index)
                  ? GroupView.screened(
                      group, signs, top, top, positive ? Sign.POSITIVE : Sign.NEGATIVE)
                  : GroupView.masked(group, signs, top, top, graded ? candidates(top, 0) : null));
    }
    return of(groups);
  }
}
