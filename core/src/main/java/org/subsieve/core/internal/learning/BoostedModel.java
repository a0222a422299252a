package org.subsieve.core.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final List<Product> products = new ArrayList<>();
  private final List<Step> interactions = new ArrayList<>();

  /** The factors of the products, by column. */
  private final Map<Integer, Product.Factor> factors = new HashMap<>();

  private final double[] heldOutPredictions;

  /** A fold's target, and its predictions by the phases so far. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Progress(Fold fold, double[] target, double[] predictions) {
    static Progress from(double mean, Fold fold, double[] target) {
      double[] predictions = new double[fold.size()];
      Arrays.fill(predictions, mean);
      return new Progress(fold, target, predictions);
    }

    double[] residuals() {
      double[] residuals = new double[predictions.length];
      for (int i = 0, from = fold.from; i < residuals.length; i++) {
        residuals[i] = target[from + i] - predictions[i];
      }
      return residuals;
    }
  }

  /** Fits a target, which is given by place, with values that are not far from 1. */
  BoostedModel(Fold training, Fold heldOut, double[] target) {
    mean =
        Arrays.stream(target, training.from, training.from + training.size()).average().orElse(0);
    Progress fitted = Progress.from(mean, training, target);
    Progress checked = Progress.from(mean, heldOut, target);
    heldOutPredictions = checked.predictions();
    if (training.counts.length == 0) {
      return;
    }
    mainEffects.addAll(boost(residuals -> MainEffect.fit(training, residuals), fitted, checked));
    MainEffect.addAll(mainEffects, fitted.predictions(), training.rows, RATE);
    MainEffect.addAll(mainEffects, heldOutPredictions, heldOut.rows, RATE);
    if (training.products.count() > 0) {
      products.addAll(boost(new ProductSearch(training.products, RATE)::next, fitted, checked));
    }
    for (Product product : products) {
      factors.put(product.first().column(), product.first());
      factors.put(product.second().column(), product.second());
      product.addTo(fitted.predictions(), training.rows, RATE);
      product.addTo(heldOutPredictions, heldOut.rows, RATE);
    }
    interactions.addAll(boost(residuals -> Interaction.fit(training, residuals), fitted, checked));
    addInteractions(heldOutPredictions, heldOut.rows);
  }

  double[] heldOutPredictions() {
    return heldOutPredictions;
  }

  /**
   * Writes a prediction for each of the rows.
   *
   * @param scratch for each column, as much room as the values have
   */
  void predict(BinnedRows rows, double[][] scratch, double[] values) {
    Arrays.fill(values, mean);
    MainEffect.addAll(mainEffects, values, rows, RATE);
    for (Product.Factor factor : factors.values()) {
      factor.write(rows, rows.size(), scratch[factor.column()]);
    }
    Product.addAll(products, values, rows, scratch, RATE);
    addInteractions(values, rows);
  }

  private void addInteractions(double[] values, BinnedRows rows) {
    for (Step step : interactions) {
      step.addTo(values, rows, RATE);
    }
  }

  /** Returns the steps of one phase. */
  private static <S extends Step> List<S> boost(
      Function<double[], S> learner, Progress training, Progress heldOut) {
    double[] residuals = training.residuals();
    double[] heldOutResiduals = heldOut.residuals();
    double leastLoss = squares(heldOutResiduals);
    List<S> steps = new ArrayList<>();
    int kept = 0;
    while (steps.size() < Math.min(MOST_STEPS, kept + PATIENCE)) {
      S step = learner.apply(residuals);
      step.addTo(residuals, training.fold().rows, -RATE);
      step.addTo(heldOutResiduals, heldOut.fold().rows, -RATE);
      steps.add(step);
      double loss = squares(heldOutResiduals);
      if (loss < leastLoss) {
        leastLoss = loss;
        kept = steps.size();
      }
    }
    return steps.subList(0, kept);
  }

  private static double squares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
