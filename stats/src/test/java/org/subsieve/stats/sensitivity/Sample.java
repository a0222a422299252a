package org.subsieve.stats.sensitivity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.SubgroupTest;

/** A subgroup with its signs. Its magnitudes are all equal, so its gaps are in no order. */
record Sample(MaskedGroup group, List<Sign> signs) {
  static Sample of(double... differences) {
    return ofSets(false, Arrays.stream(differences).mapToObj(d -> new double[] {d, 0}).toList());
  }

  /** Each set lists its lone unit's score first. */
  static Sample ofSets(boolean loneControls, List<double[]> scores) {
    List<double[]> ordered =
        scores.stream().sorted(Comparator.comparing(set -> loneLead(set) == 0)).toList();
    List<MaskedSet> sets =
        ordered.stream()
            .map(
                set ->
                    loneControls
                        ? MaskedSet.ofLoneControl(rank(set), set)
                        : MaskedSet.of(rank(set), set))
            .toList();
    return new Sample(
        new MaskedGroup(sets, new double[sets.size()], List.of(), new int[sets.size()], 0),
        ordered.stream()
            .map(set -> Sign.of(loneControls ? -loneLead(set) : loneLead(set)))
            .toList());
  }

  PValue pValue(SubgroupTest test, double gamma) {
    return test.prepare(group, gamma).pValue(signs.toArray(Sign[]::new));
  }

  private static int rank(double[] set) {
    return 1 + (int) Arrays.stream(set).filter(score -> score > set[0]).count();
  }

  private static double loneLead(double[] set) {
    return set[0] - Arrays.stream(set).sorted().toArray()[rank(set) - 1];
  }
}
