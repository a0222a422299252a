package org.subsieve.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.subsieve.api.Guarantee;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.screening.Scorer;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.api.screening.SignDesign;
import org.subsieve.api.screening.SignPlan;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionMethod;
import org.subsieve.api.selection.SelectionProblem;
import org.subsieve.api.study.MatchedStudy;

/** A plug-in of every kind that keeps what it is shown. Use it with one thread. */
final class Spy implements Partitioner, Scorer, SignDesign, SelectionMethod {
  final List<PartitionInput> partitionInputs = new ArrayList<>();
  final List<ScreeningView> designViews = new ArrayList<>();
  final List<ScreeningView> scorerViews = new ArrayList<>();
  final List<Sign> signs = new ArrayList<>();
  final List<MaskedGroup> groups = new ArrayList<>();

  /** Returns an analysis at Γ = 1 in which the spy can be chosen. */
  Analysis analysis() {
    return Analysis.withDefaults()
        .withPlugin(() -> this)
        .withThreads(1)
        .withGammas(1)
        .withIntervals(false);
  }

  /** Returns the spy after it has seen the sets' signs, all in one subgroup. */
  static Spy on(MatchedStudy study, UnaryOperator<Analysis> options) {
    Spy spy = new Spy();
    options.apply(spy.analysis().withPartitioner("spy").withMethods("spy")).run(study);
    return spy;
  }

  long count(Sign sign) {
    return signs.stream().filter(sign::equals).count();
  }

  @Override
  public String name() {
    return "spy";
  }

  @Override
  public String description() {
    return "Watches.";
  }

  @Override
  public Partition partition(PartitionInput input) {
    partitionInputs.add(input);
    return Partition.of(List.of(Rule.of(List.of())), new int[input.size()]);
  }

  @Override
  public double[] score(ScreeningView view) {
    scorerViews.add(view);
    return new double[view.groups().size()];
  }

  @Override
  public int refitInterval(ScreeningView view) {
    return 1;
  }

  @Override
  public SignPlan plan(ScreeningView view) {
    designViews.add(view);
    return ((SignDesign) Builtins.named(PluginKind.SIGN_DESIGN, "paper")).plan(view);
  }

  @Override
  public Selection select(SelectionProblem problem) {
    groups.addAll(problem.groups());
    IntStream.range(0, problem.groups().size())
        .forEach(group -> signs.addAll(List.of(problem.signs(group))));
    return Selection.of(new BitSet(), Guarantee.FINITE_SAMPLE);
  }
}
