package org.subsieve.core.methods;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.subsieve.api.result.MethodResult;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Run;
import org.subsieve.api.result.Verdict;
import org.subsieve.core.Analysis;

/** Short ways to set up an analysis and to read its result. */
final class Runs {
  static final Analysis LEARNED =
      Analysis.withDefaults().withThreads(1).withGammas(1).withIntervals(false);
  static final Analysis GIVEN = LEARNED.withGroups("g");

  private Runs() {}

  static MethodResult method(Result result, int index) {
    return result.findings().get(0).methods().get(index);
  }

  /** Returns a method's run at the first Γ. */
  static Run run(Result result, int method) {
    return method(result, method).runs().get(0);
  }

  static BitSet selected(Result result, int method) {
    List<Verdict> verdicts = run(result, method).verdicts();
    BitSet selected = new BitSet();
    IntStream.range(0, verdicts.size())
        .filter(group -> verdicts.get(group).selected())
        .forEach(selected::set);
    return selected;
  }

  /** Returns effects of one size for the first few of so many subgroups, and none for the rest. */
  static double[] effects(int groups, int affected, double size) {
    return IntStream.range(0, groups).mapToDouble(group -> group < affected ? size : 0).toArray();
  }

  static double standardError(SummaryStatistics values) {
    return values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
