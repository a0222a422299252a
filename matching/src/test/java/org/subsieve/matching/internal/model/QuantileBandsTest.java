package org.subsieve.matching.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class QuantileBandsTest {
  @Property(tries = 400, seed = "1")
  void aBandFollowsFromTheNumberOfSmallerValues(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int count) {
    Random random = new Random(seed);
    double[] values = new double[1 + random.nextInt(400)];
    int kind = random.nextInt(6);
    Arrays.setAll(
        values,
        unit ->
            switch (kind) {
              case 0 -> random.nextGaussian();
              case 1 -> random.nextInt(4);
              case 2 -> Math.exp(20 * random.nextGaussian());
              case 3 -> Double.MAX_VALUE * (2 * random.nextDouble() - 1);
              case 4 -> Double.MIN_VALUE * random.nextInt(9);
              default -> random.nextInt(3) == 0 ? Double.NaN : random.nextInt(50);
            });
    double largest = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    double[] filled = Arrays.stream(values).map(x -> Double.isNaN(x) ? largest : x).toArray();
    assertThat(QuantileBands.of(values, count))
        .isEqualTo(
            Arrays.stream(filled)
                .mapToLong(value -> Arrays.stream(filled).filter(other -> other < value).count())
                .mapToInt(below -> (int) (below * count / values.length))
                .toArray());
  }
}
