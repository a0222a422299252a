package org.subsieve.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;

class CornersTest {
  @Property(seed = "1", tries = 200)
  void findsTheWorstCornerThatDirectSumsDo(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 6) int sets,
      @ForAll @DoubleRange(min = 1, max = 9) double gamma) {
    RandomStream random = KeyedRandom.of(seed).stream("values");
    double[] costs = DoubleStream.generate(random::nextDouble).limit(1 << sets).toArray();
    double[] budgets = DoubleStream.generate(random::nextDouble).limit(1 << sets).toArray();
    double worstRatio = 0;
    for (int corner = 0; corner < costs.length; corner++) {
      double cost = 0;
      double budget = 0;
      for (int pattern = 0; pattern < costs.length; pattern++) {
        double weight = Math.pow(gamma, -Integer.bitCount(corner ^ pattern));
        cost += weight * costs[pattern];
        budget += weight * budgets[pattern];
      }
      worstRatio = Math.max(worstRatio, cost / budget);
    }
    assertThat(Corners.withinBudget(costs, times(budgets, worstRatio), gamma)).isTrue();
    assertThat(Corners.withinBudget(costs, times(budgets, worstRatio * (1 - 1e-9)), gamma))
        .isFalse();
  }

  @Test
  void aCostWithNoBudgetFailsHoweverSmall() {
    assertThat(Corners.withinBudget(new double[] {0, 1e-20}, new double[2], 2)).isFalse();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
