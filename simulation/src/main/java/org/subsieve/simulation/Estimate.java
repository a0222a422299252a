package org.subsieve.simulation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean over replicates.
 *
 * @param mean the mean; NaN if no replicate had a value
 * @param standardError its Monte Carlo standard error; NaN with fewer than two values
 */
public record Estimate(double mean, double standardError) {
  /** Averages the trials that have a value. */
  static Estimate of(List<Trial> trials, ToDoubleFunction<Trial> measure) {
    SummaryStatistics values = new SummaryStatistics();
    trials.stream().mapToDouble(measure).filter(Double::isFinite).forEachOrdered(values::addValue);
    long count = values.getN();
    return new Estimate(
        values.getSum() / count, count < 2 ? Double.NaN : Math.sqrt(values.getVariance() / count));
  }
}
