package org.subsieve.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.Settings;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionMethod;

class ClosedTestingTest {
  @Property(seed = "1", tries = 200)
  void theShortcutEqualsTestingEveryCollection(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int count,
      @ForAll @DoubleRange(min = 0.02, max = 1) double truncation) {
    RandomStream random = KeyedRandom.of(seed).stream("p");
    double[] p =
        DoubleStream.generate(() -> Math.ceil(500 * Math.pow(random.nextDouble(), 4)) / 500)
            .limit(count)
            .toArray();
    TruncatedProduct product = new TruncatedProduct(truncation);
    BitSet expected = new BitSet();
    expected.set(0, count);
    for (long members = 1; members < 1 << count; members++) {
      BitSet collection = BitSet.valueOf(new long[] {members});
      double evidence =
          collection.stream().mapToDouble(i -> p[i] <= truncation ? -Math.log(p[i]) : 0).sum();
      if (product.pValue(collection.cardinality(), evidence) > 0.1003) {
        expected.andNot(collection);
      }
    }
    ClosedTesting closed = new ClosedTesting();
    SelectionMethod method =
        (SelectionMethod)
            closed.withSettings(Settings.of(closed, Map.of("truncation", "" + truncation)));
    assertThat(method.select(GivenPValues.of(0.1003, p)).selected()).isEqualTo(expected);
  }

  @Test
  void theProductsTailMatchesHandCalculations() {
    // Two p-values, τ = 0.2, w = 0.01: one kept has chance 2 × 0.8 × w, both w (1 + log(τ²/w)).
    assertThat(new TruncatedProduct(0.2).pValue(2, -Math.log(0.01)))
        .isCloseTo(0.016 + 0.01 * (1 + Math.log(4)), within(1e-14));
    // With τ = 1 it is Fisher's test, and 18.307 is the 5% point of χ² on 10 degrees of freedom.
    assertThat(new TruncatedProduct(1).pValue(5, 18.307038 / 2)).isCloseTo(0.05, within(1e-7));
  }

  @Test
  void theProductsTailMatchesSimulation() {
    RandomStream random = KeyedRandom.of(1).stream("p");
    TruncatedProduct product = new TruncatedProduct(0.2);
    int draws = 100_000;
    long beyond =
        DoubleStream.generate(
                () ->
                    DoubleStream.generate(random::nextDouble)
                        .limit(30)
                        .map(product::evidence)
                        .sum())
            .limit(draws)
            .filter(evidence -> evidence >= 24)
            .count();
    double tail = product.pValue(30, 24);
    assertThat((double) beyond / draws).isCloseTo(tail, within(4 * Math.sqrt(tail / draws)));
  }

  @Test
  void handlesTensOfThousandsOfSubgroups() {
    double[] p =
        IntStream.range(0, 50_000)
            .mapToDouble(i -> i < 49_000 ? 1e-300 : i < 49_500 ? 1e-5 : 0.7)
            .toArray();
    p[0] = 0;
    Selection selection = new ClosedTesting().select(GivenPValues.of(0.1, p));
    assertThat(selection.selected().stream().toArray())
        .isEqualTo(IntStream.range(0, 49_000).toArray());
    assertThat(selection.notes()).singleElement().asString().contains("family-wise");
  }

  @Test
  void saysWhichCollectionStoodInTheWay() {
    // Alone in a pair, 0.08 gives 2 × 0.8 × 0.08 + 0.2² = 0.168.
    assertThat(new ClosedTesting().select(GivenPValues.of(0.1, 0.08, 0.9, 0.5)).whyNone())
        .contains("is 0.08", "largest 1 p-value", "0.168, above 0.1");
    assertThat(new ClosedTesting().select(GivenPValues.of(0.1, 0.15, 0.9)).whyNone())
        .endsWith("is 0.15, above 0.1");
  }
}
