package org.subsieve.core.methods;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.Guarantee;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.selection.Calibrator;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.stats.sensitivity.SignedRank;

/** The paper's E with no shortcut: a replay for every pattern, and a sum for every corner. */
record BruteForceCalibrator(String name, boolean full) implements Calibrator {
  @Override
  public String description() {
    return "Calibrates by the definition.";
  }

  @Override
  public Selection calibrate(ScreeningRun run) {
    BitSet selected = run.selection().selected();
    List<GroupView> groups = run.groups();
    for (int group = 0; group < groups.size(); group++) {
      GroupView view = groups.get(group);
      int sets = full ? view.group().informativeCount() : view.representatives();
      if (!selected.get(group) && worstExcess(run, group, view, sets) <= 1e-13) {
        selected.set(group);
      }
    }
    return Selection.of(selected, Guarantee.FINITE_SAMPLE);
  }

  private static double worstExcess(ScreeningRun run, int group, GroupView view, int sets) {
    SubgroupTest.Prepared test = new SignedRank().prepare(view.group(), run.gamma());
    Sign[] signs =
        IntStream.range(0, view.group().size()).mapToObj(view::sign).toArray(Sign[]::new);
    double observed = test.pValue(signs).value();
    double[] zeta = new double[1 << sets];
    for (int pattern = 0; pattern < zeta.length; pattern++) {
      for (int set = 0; set < sets; set++) {
        signs[set] = (pattern >> set & 1) == 1 ? Sign.POSITIVE : Sign.NEGATIVE;
      }
      ScreeningRun.Replay replay = run.replay(group, signs.clone());
      if (replay.selected() || test.pValue(signs).value() <= observed) {
        zeta[pattern] = 1.0 / (replay.selections() + (replay.selected() ? 0 : 1));
      }
      if (replay.positiveAtEarlyStop()) {
        zeta[pattern] -=
            run.alpha()
                * run.keepFraction()
                / replay.skewnessBound()
                / (1 + replay.negativesAtEarlyStop());
      }
    }
    return worstMean(zeta, run.gamma());
  }

  /** Returns the largest mean of values by pattern, over the corners of the sensitivity model. */
  static double worstMean(double[] byPattern, double gamma) {
    int sets = Integer.numberOfTrailingZeros(byPattern.length);
    double[] chances =
        IntStream.rangeClosed(0, sets)
            .mapToDouble(unlikely -> Math.pow(gamma, sets - unlikely) / Math.pow(1 + gamma, sets))
            .toArray();
    double worst = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < byPattern.length; corner++) {
      double mean = 0;
      for (int pattern = 0; pattern < byPattern.length; pattern++) {
        mean += byPattern[pattern] * chances[Integer.bitCount(corner ^ pattern)];
      }
      worst = Math.max(worst, mean);
    }
    return worst;
  }
}
