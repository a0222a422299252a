package org.subsieve.stats.signs;

import java.util.List;
import java.util.function.IntFunction;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.api.screening.SignDesign;
import org.subsieve.api.screening.SignPlan;
import org.subsieve.internal.BinomialTails;

/** Graded signs: a randomised sign test on a subgroup's larger sets, cut into three regions. */
public final class GradedSigns implements SignDesign {
  @Override
  public String name() {
    return "graded";
  }

  @Override
  public String description() {
    return "Signs from a randomised sign test on a subgroup's larger sets.";
  }

  @Override
  public SignPlan plan(ScreeningView view) {
    List<Integer> representatives =
        view.groups().stream()
            .map(group -> (3 * group.group().informativeCount() + 4) / 5)
            .toList();
    IntFunction<BinomialTails> tails = BinomialTails.cached(view.gamma());
    double start = view.alpha() * Math.max(1, Math.min(3, representatives.size() / 10.0));
    double[] smallest =
        representatives.stream()
            .filter(q -> q > 0)
            .mapToDouble(q -> tails.apply(q).atLeast(q))
            .sorted()
            .toArray();
    double level =
        Math.max(
            0.9 * start / (1 + start), smallest.length == 0 ? 0 : smallest[smallest.length / 2]);
    double ceiling = level <= 0.45 ? 0.9 : 1;
    return new SignPlan.Graded(
        representatives,
        representatives.stream().map(q -> tails.apply(q).firstWithin(level)).toList(),
        level / (ceiling - level),
        ceiling);
  }
}
