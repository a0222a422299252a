package org.subsieve.examples.plugins;

import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.Scorer;
import org.subsieve.api.screening.ScreeningView;

/** A scorer that judges a subgroup's masked sign by the signs of its sets that are shown. */
public final class Vote implements Scorer {
  @Override
  public String name() {
    return "vote";
  }

  @Override
  public String description() {
    return "Ranks subgroups by their shown positive sets minus their shown negative ones.";
  }

  @Override
  public double[] score(ScreeningView view) {
    return view.groups().stream().mapToDouble(Vote::margin).toArray();
  }

  private static double margin(GroupView group) {
    int shown = group.group().informativeCount() - group.representatives();
    int margin = 0;
    for (int set = group.representatives(); set < group.group().informativeCount(); set++) {
      margin += group.sign(set) == Sign.POSITIVE ? 1 : -1;
    }
    return margin / Math.sqrt(Math.max(1, shown));
  }
}
