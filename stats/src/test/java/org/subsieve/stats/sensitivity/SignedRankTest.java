package org.subsieve.stats.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.subsieve.api.selection.PValue;

class SignedRankTest {
  @Property(seed = "1", tries = 300)
  void equalsEnumerationWithTiesZerosAndAnyOrder(
      @ForAll @Size(min = 1, max = 11) List<@IntRange(min = -5, max = 5) Integer> values,
      @ForAll @DoubleRange(min = 1, max = 6) double gamma) {
    double[] differences = values.stream().mapToDouble(value -> value).toArray();
    PValue found = Sample.of(differences).pValue(new SignedRank(), gamma);
    assertThat(found.exact()).isTrue();
    assertThat(found.value()).isCloseTo(enumerate(differences, gamma), withinPercentage(1e-9));
  }

  private static double enumerate(double[] differences, double gamma) {
    double[] signed = Arrays.stream(differences).filter(value -> value != 0).toArray();
    double[] ranks = new double[signed.length];
    double observed = 0;
    for (int i = 0; i < signed.length; i++) {
      ranks[i] = 0.5;
      for (double other : signed) {
        ranks[i] += (1 + Math.signum(Math.abs(signed[i]) - Math.abs(other))) / 2;
      }
      observed += signed[i] > 0 ? ranks[i] : 0;
    }
    double tail = 0;
    for (int pattern = 0; pattern < 1 << signed.length; pattern++) {
      double sum = 0;
      double chance = 1;
      for (int i = 0; i < signed.length; i++) {
        boolean positive = (pattern >> i & 1) == 1;
        sum += positive ? ranks[i] : 0;
        chance *= (positive ? gamma : 1) / (1 + gamma);
      }
      tail += sum >= observed ? chance : 0;
    }
    return tail;
  }
}
