package org.subsieve.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.subsieve.internal.Numbers;

/** One measure on a scale from 0 to a round number, with the levels α to mark on it. */
record ValueAxis(
    String title,
    Function<Performance, Estimate> measure,
    double step,
    int steps,
    List<Double> levels) {
  static ValueAxis power() {
    return new ValueAxis("Power", Performance::power, 0.2, 5, List.of());
  }

  static ValueAxis fdr(List<Performance> cells) {
    List<Double> levels = cells.stream().map(one -> one.cell().alpha()).distinct().toList();
    double highest =
        Math.min(
            1,
            cells.stream()
                .mapToDouble(one -> Math.max(1.2 * one.cell().alpha(), upper(one.fdr())))
                .max()
                .orElse(1));
    double step =
        DoubleStream.of(0.002, 0.005, 0.01, 0.02, 0.05, 0.1)
            .filter(size -> highest <= 7 * size)
            .findFirst()
            .orElse(0.2);
    String alphas = levels.stream().map(Numbers::exact).collect(Collectors.joining(", "));
    return new ValueAxis(
        "FDR (dashed: α = " + alphas + ")",
        Performance::fdr,
        step,
        (int) Math.ceil(highest / step - 1e-9),
        levels);
  }

  static double lower(Estimate estimate) {
    return estimate.mean() - margin(estimate);
  }

  static double upper(Estimate estimate) {
    return estimate.mean() + margin(estimate);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return Math.max(0, Math.min(1, value / (step * steps)));
  }

  String label(int tick) {
    return Numbers.rounded(tick * step, 3);
  }

  private static double margin(Estimate estimate) {
    return Double.isNaN(estimate.standardError()) ? 0 : 2 * estimate.standardError();
  }
}
