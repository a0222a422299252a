package org.subsieve.core;

import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.api.Alternative;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.ScreeningRecipe;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.SelectionProblem;

/** The question put to a method: one grouping, one direction, one Γ and one α. */
final class Problem implements SelectionProblem {
  private final GroupedCohort grouped;
  private final Scoring scoring;
  private final double gamma;
  private final double alpha;

  Problem(GroupedCohort grouped, Alternative direction, double gamma, double alpha) {
    this.grouped = grouped;
    this.scoring = Scoring.of(direction);
    this.gamma = gamma;
    this.alpha = alpha;
  }

  @Override
  public double gamma() {
    return gamma;
  }

  @Override
  public double alpha() {
    return alpha;
  }

  @Override
  public List<MaskedGroup> groups() {
    return grouped.groups(scoring).masked();
  }

  @Override
  public Sign[] signs(int group) {
    return grouped.groups(scoring).signs(group).clone();
  }

  @Override
  public PValue pValue(int group) {
    return grouped.pValues(scoring, gamma).get(group);
  }

  @Override
  public List<PValue> pValuesByOutcome(int group) {
    int outcomes = grouped.cohort.scores.outcomeCount();
    return outcomes == 1
        ? List.of(pValue(group))
        : IntStream.range(0, outcomes)
            .mapToObj(
                outcome ->
                    grouped.pValues(new Scoring(scoring.direction(), outcome), gamma).get(group))
            .toList();
  }

  @Override
  public ScreeningRun screen(ScreeningRecipe recipe) {
    return new ReplayableRun(
        setup(recipe), grouped.groups(scoring, recipe), grouped.cohort.toolkit.scorer());
  }

  @Override
  public KeyedRandom random() {
    return grouped.cohort.random.child("method");
  }

  ScreeningSetup setup(ScreeningRecipe recipe) {
    Toolkit toolkit = grouped.cohort.toolkit;
    return new ScreeningSetup(
        gamma,
        alpha,
        recipe.keepFraction(),
        toolkit.signDesign(recipe),
        toolkit.estimator(),
        new KeyedDraws(grouped.partition.ids(), grouped.cohort.random.child("screening")));
  }
}
