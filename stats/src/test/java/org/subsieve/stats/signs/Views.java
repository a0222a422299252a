package org.subsieve.stats.signs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningView;

/** Builds views of subgroups of pairs. */
final class Views {
  private Views() {}

  /** Returns pairs with these gaps, which must not increase. */
  static MaskedGroup pairs(double... gaps) {
    return MaskedGroup.of(Arrays.stream(gaps).mapToObj(gap -> MaskedSet.of(1, gap, 0)).toList());
  }

  /** Returns so many pairs with gaps that fall as those of normal noise do. */
  static MaskedGroup pairs(int count) {
    return pairs(
        IntStream.range(0, count)
            .mapToDouble(i -> Math.pow(-Math.log((i + 0.5) / count), 0.72))
            .toArray());
  }

  /** Returns signs for a subgroup: the letters + and −, and none for the remaining sets. */
  static Sign[] signs(MaskedGroup group, String letters) {
    return IntStream.range(0, group.size())
        .mapToObj(
            set ->
                set >= letters.length() ? Sign.NONE : Sign.of(letters.charAt(set) == '+' ? 1 : -1))
        .toArray(Sign[]::new);
  }

  static ScreeningView blank(double gamma, double alpha, List<MaskedGroup> groups) {
    return new ScreeningView(
        groups.stream()
            .map(
                group ->
                    GroupView.masked(
                        group,
                        signs(group, ""),
                        group.informativeCount(),
                        group.informativeCount() + 1,
                        null))
            .toList(),
        gamma,
        alpha,
        Double.POSITIVE_INFINITY,
        KeyedRandom.of(1));
  }
}
