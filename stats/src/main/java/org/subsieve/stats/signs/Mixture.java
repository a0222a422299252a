package org.subsieve.stats.signs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningView;

/**
 * The working model, fitted by EM to whatever a run has shown so far. For one run and one thread.
 */
final class Mixture {
  static double priorGroups = 4;
  private static final int ITERATIONS = 12;
  private static final int SCALE_ROUNDS = 2;

  final List<GroupScores> scores;
  final @Nullable Evidence[] evidence;
  final double[] weights = new double[Components.COUNT];
  private final boolean[] screened;
  Components components;

  Mixture(ScreeningView view, List<GroupScores> scores) {
    this.scores = scores;
    evidence = new Evidence[scores.size()];
    screened = new boolean[scores.size()];
    Arrays.setAll(weights, Mixture::priorWeight);
    List<List<Completion>> completions =
        IntStream.range(0, scores.size())
            .mapToObj(group -> Completion.of(view.groups().get(group), scores.get(group), view))
            .toList();
    double[] residuals =
        IntStream.range(0, scores.size())
            .mapToDouble(
                group ->
                    completions.get(group).stream()
                        .mapToDouble(one -> scores.get(group).residualSquares(one.excess()))
                        .average()
                        .orElseThrow())
            .toArray();
    components = new Components(view.gamma(), ScalePrior.fit(scores, residuals));
    for (int round = 1; ; round++) {
      for (int group = 0; group < evidence.length; group++) {
        screened[group] = view.groups().get(group).isScreened();
        evidence[group] =
            scores.get(group).informative == 0
                ? null
                : new Evidence(scores.get(group), completions.get(group), components);
      }
      fitWeights();
      if (round == SCALE_ROUNDS) {
        break;
      }
      Arrays.setAll(
          residuals,
          group ->
              Optional.ofNullable(evidence[group])
                  .map(one -> one.expectedResidualSquares(weights))
                  .orElse(0.0));
      components = new Components(view.gamma(), ScalePrior.fit(scores, residuals));
    }
  }

  void update(ScreeningView view) {
    for (int group = 0; group < evidence.length; group++) {
      GroupView shown = view.groups().get(group);
      if (shown.isScreened() && !screened[group]) {
        screened[group] = true;
        evidence[group] =
            new Evidence(
                scores.get(group), Completion.of(shown, scores.get(group), view), components);
      }
    }
    fitWeights();
  }

  double logOdds(int group) {
    Evidence own = evidence[group];
    return own == null || screened[group] ? Double.NEGATIVE_INFINITY : own.logOdds(weights);
  }

  private void fitWeights() {
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] counts = new double[weights.length];
      Arrays.setAll(counts, component -> priorGroups * priorWeight(component));
      for (Evidence own : evidence) {
        if (own != null) {
          double inverse = 1 / Evidence.dot(weights, own.total);
          for (int component = 0; component < counts.length; component++) {
            counts[component] += weights[component] * own.total[component] * inverse;
          }
        }
      }
      double sum = Arrays.stream(counts).sum();
      Arrays.setAll(weights, component -> counts[component] / sum);
    }
  }

  private static double priorWeight(int component) {
    return component < Components.UNAFFECTED
        ? 0.5 / Components.UNAFFECTED
        : 0.5 / Components.EFFECTS.length;
  }
}
