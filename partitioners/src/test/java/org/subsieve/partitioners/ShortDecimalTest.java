package org.subsieve.partitioners;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.internal.Numbers;

class ShortDecimalTest {
  @ParameterizedTest
  @CsvSource({
    "38, 45, 38",
    "-7, 3, -7",
    "0.1, 0.15, 0.1",
    "0.1, 0.2, 0.1",
    "0.1, 0.9, 0.1",
    "1.2345, 1.31, 1.3",
    "1.2345, 1.3, 1.24",
    "37.5, 38, 37.5",
    "37.5, 38.5, 38",
    "37.5, 41, 40",
    "-0.4, 0.3, 0",
    "-0.43, 0, -0.4",
    "-12.5, -8, -10",
    "8.5, 12, 9",
    "0.3333333333, 0.6666666667, 0.4",
    "1.23e-30, 1.4e-30, 1.3E-30",
    "0.30000000000000004, 0.3000000000000001, 0.30000000000000004"
  })
  void readsAsExpected(double low, double high, String expected) {
    assertThat(Numbers.exact(ShortDecimal.between(low, high))).isEqualTo(expected);
  }

  @Property(seed = "1", tries = 3000)
  void separatesTheSidesAndNoShorterDecimalDoes(
      @ForAll long seed,
      @ForAll @IntRange(min = -300, max = 12) int size,
      @ForAll @IntRange(max = 18) int closeness) {
    RandomStream random = KeyedRandom.of(seed).stream(0);
    double low = random.nextGaussian() * Math.pow(10, size);
    double high = Math.nextUp(low + random.nextDouble() * Math.pow(10, size - closeness));
    double cut = ShortDecimal.between(low, high);
    assertThat(cut).isGreaterThanOrEqualTo(low).isLessThan(high);
    int fewerDigits =
        Math.min(15, new BigDecimal(Numbers.exact(cut)).stripTrailingZeros().precision() - 1);
    if (fewerDigits > 0 && low != Math.rint(low)) {
      BigDecimal shorter =
          new BigDecimal(low).round(new MathContext(fewerDigits, RoundingMode.CEILING));
      assertThat(shorter.doubleValue()).isGreaterThanOrEqualTo(high);
    }
  }
}
