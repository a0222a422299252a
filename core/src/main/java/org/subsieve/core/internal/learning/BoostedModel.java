package org.subsieve.core.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Least-squares boosting (Friedman 2001): main effects, then squares and products, then small
 * trees, each for as long as it helps on rows that were held out. It stays linear where the data
 * ask for no more.
 */
final class BoostedModel {
  private static final double RATE = 0.5;
  private static final int MOST_STEPS = 60;

  /** How many steps without a gain on the held-out rows end a phase. */
  private static final int PATIENCE = 4;

  private final double mean;
  private final List<MainEffect> mainEffects = new ArrayList<>();
  private final List<Step> laterSteps = new ArrayList<>();

  /** Fits a target, which is given by place, with values that are not far from 1. */
  BoostedModel(Fold training, Fold heldOut, double[] target) {
    mean =
        Arrays.stream(target, training.from, training.from + training.size()).average().orElse(0);
    if (training.counts.length > 0) {
      mainEffects.addAll(
          boost(residuals -> MainEffect.fit(training, residuals), training, heldOut, target));
      if (!training.products.isEmpty()) {
        laterSteps.addAll(boost(training.products::best, training, heldOut, target));
      }
      laterSteps.addAll(
          boost(residuals -> Interaction.fit(training, residuals), training, heldOut, target));
    }
  }

  /** Writes a prediction for each of the rows. */
  void predict(BinnedRows rows, double[] values) {
    Arrays.fill(values, mean);
    MainEffect.addAll(mainEffects, values, rows, RATE);
    for (Step step : laterSteps) {
      step.addTo(values, rows, RATE);
    }
  }

  /** Returns the steps of one phase. */
  private <S extends Step> List<S> boost(
      Function<double[], S> learner, Fold training, Fold heldOut, double[] target) {
    double[] residuals = residuals(training, target);
    double[] heldOutResiduals = residuals(heldOut, target);
    double leastLoss = squares(heldOutResiduals);
    List<S> steps = new ArrayList<>();
    int kept = 0;
    while (steps.size() < Math.min(MOST_STEPS, kept + PATIENCE)) {
      S step = learner.apply(residuals);
      step.addTo(residuals, training.rows, -RATE);
      step.addTo(heldOutResiduals, heldOut.rows, -RATE);
      steps.add(step);
      double loss = squares(heldOutResiduals);
      if (loss < leastLoss) {
        leastLoss = loss;
        kept = steps.size();
      }
    }
    return steps.subList(0, kept);
  }

  private double[] residuals(Fold fold, double[] target) {
    double[] values = new double[fold.size()];
    predict(fold.rows, values);
    for (int i = 0, from = fold.from; i < values.length; i++) {
      values[i] = target[from + i] - values[i];
    }
    return values;
  }

  private static double squares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
