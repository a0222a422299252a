package org.subsieve.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.subsieve.api.Guarantee;
import org.subsieve.api.Plugin;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.screening.FdpEstimator;
import org.subsieve.api.screening.Scorer;
import org.subsieve.api.screening.ScreeningRecipe;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.api.selection.Calibrator;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.RegroupingMethod;
import org.subsieve.api.selection.ScreeningMethod;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionMethod;
import org.subsieve.api.selection.SelectionProblem;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.stats.sensitivity.SignedRank;

/** Plug-ins with the faults that authors make, for the audit to catch. */
final class BrokenPlugins {
  static final String NAME = "broken";

  private BrokenPlugins() {}

  abstract static class Broken implements Plugin {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "Wrong on purpose.";
    }
  }

  /** Estimates scale × κ(offset + N) / P; a scale and an offset of 1 are right. */
  static final class Estimator extends Broken implements FdpEstimator {
    private final double scale;
    private final int offset;

    Estimator(double scale, int offset) {
      this.scale = scale;
      this.offset = offset;
    }

    @Override
    public double estimate(Counts counts) {
      return scale
          * counts.skewnessBound()
          * (offset + counts.negatives())
          / (counts.keepFraction() * Math.max(1, counts.positives()));
    }

    @Override
    public Guarantee guarantee() {
      return Guarantee.FINITE_SAMPLE;
    }
  }

  /** Screens twice, and keeps whichever selection is larger. */
  static final class BestOfTwo extends Broken implements ScreeningMethod {
    @Override
    public ScreeningRecipe recipe() {
      return ScreeningRecipe.of("paper");
    }

    @Override
    public Selection select(SelectionProblem problem) {
      Selection first = problem.screen(recipe()).selection();
      Selection second = problem.screen(ScreeningRecipe.of("graded")).selection();
      return second.selected().cardinality() > first.selected().cardinality() ? second : first;
    }
  }

  /** Tests each subgroup at α, with no allowance for their number. */
  static class Unadjusted extends Broken implements SelectionMethod {
    private final Guarantee claim;

    Unadjusted(Guarantee claim) {
      this.claim = claim;
    }

    @Override
    public Selection select(SelectionProblem problem) {
      BitSet selected = new BitSet();
      for (int group = 0; group < problem.groups().size(); group++) {
        selected.set(group, problem.pValue(group).value() <= problem.alpha());
      }
      return Selection.of(selected, claim);
    }
  }

  /** Forms subgroups from the very signs that it then tests. */
  static final class DoubleDipper extends Unadjusted implements RegroupingMethod {
    DoubleDipper() {
      super(Guarantee.FINITE_SAMPLE);
    }

    @Override
    public Partition regroup(PartitionInput signed) {
      return Partition.of(
          List.of(Rule.labelled("up"), Rule.labelled("down")),
          IntStream.range(0, signed.size()).map(set -> signed.response(set) > 0 ? 0 : 1).toArray());
    }
  }

  static final class UnseededScorer extends Broken implements Scorer {
    @Override
    public double[] score(ScreeningView view) {
      return new Random().doubles(view.groups().size()).toArray();
    }
  }

  /** Keeps the scores of the first study that it meets, which a plain repeat would not show. */
  static final class CachingScorer extends Broken implements Scorer {
    private double[] cached = new double[0];

    @Override
    public synchronized double[] score(ScreeningView view) {
      if (cached.length != view.groups().size()) {
        cached = view.groups().stream().mapToDouble(group -> group.group().magnitude()).toArray();
      }
      return cached.clone();
    }
  }

  /** Is also a subgroup test, and scores by the signs that it was shown in that role. */
  static final class LeakingScorer extends Broken implements Scorer, SubgroupTest {
    private final Map<Double, Double> seen = new ConcurrentHashMap<>();

    @Override
    public Prepared prepare(MaskedGroup group, double gamma) {
      return signs -> {
        seen.put(group.magnitude(), (double) signs[0].value());
        return new PValue(1, true);
      };
    }

    @Override
    public double[] score(ScreeningView view) {
      return view.groups().stream()
          .mapToDouble(group -> seen.getOrDefault(group.group().magnitude(), 0.0))
          .toArray();
    }
  }

  static final class ThreadedPartitioner extends Broken implements Partitioner {
    @Override
    public Partition partition(PartitionInput input) {
      int count = input.threads();
      return Partition.of(
          IntStream.range(0, count).mapToObj(part -> Rule.labelled("part " + part)).toList(),
          IntStream.range(0, input.size()).map(set -> set % count).toArray());
    }
  }

  /** The signed-rank test, as if there were no hidden bias. */
  static final class TestWithoutGamma extends Broken implements SubgroupTest {
    private final boolean exact;

    TestWithoutGamma(boolean exact) {
      this.exact = exact;
    }

    @Override
    public Prepared prepare(MaskedGroup group, double gamma) {
      Prepared unbiased = new SignedRank().prepare(group, 1);
      return signs -> new PValue(unbiased.pValue(signs).value(), exact);
    }
  }

  /** Adds every positive subgroup, or else drops the whole selection. */
  static final class Careless extends Broken implements Calibrator {
    private final boolean adds;

    Careless(boolean adds) {
      this.adds = adds;
    }

    @Override
    public Selection calibrate(ScreeningRun run) {
      BitSet selected = new BitSet();
      List<Sign> signs = run.selection().signs();
      for (int group = 0; group < signs.size(); group++) {
        selected.set(group, adds && signs.get(group) == Sign.POSITIVE);
      }
      return run.selection().withSelected(selected, Guarantee.FINITE_SAMPLE);
    }
  }

  /** Divides by the gap, which is zero in a tied set. */
  static final class RatioMagnitude extends Broken implements MagnitudeStatistic {
    @Override
    public double magnitude(MaskedSet set) {
      return (set.score(1) - set.score(set.size())) / set.gap();
    }
  }
}
