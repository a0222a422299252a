package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.stats.sensitivity.SignedRank;

/** The paper's two cases against P-screening: three sets with ranks 1, 2 and 3, at Γ = 3. */
class CounterexampleTest {
  private static final SubgroupTest.Prepared TEST =
      new SignedRank()
          .prepare(
              MaskedGroup.of(
                  List.of(MaskedSet.of(1, 3, 0), MaskedSet.of(1, 2, 0), MaskedSet.of(1, 1, 0))),
              3);

  @Test
  void aNullPValueCanBeLikelierThanItsMirrorImage() {
    NavigableMap<Double, Double> chances = chancesOfPValues(0.25, 0.3, 0.25);
    assertThat(chances.keySet().stream().map(p -> p * 64))
        .containsExactly(27.0, 36.0, 45.0, 57.0, 60.0, 63.0, 64.0);
    // 27/64 occurs and 37/64 cannot, so that masked value is surely positive.
    assertThat(chances.get(27.0 / 64)).isCloseTo(3.0 / 160, within(1e-15));
    // Randomised, the densities are the paper's 2/5 and 14/45, which are not conditional chances.
    double low = density(chances, 55.0 / 128);
    double high = density(chances, 73.0 / 128);
    assertThat(low).isCloseTo(2.0 / 5, within(1e-14));
    assertThat(high).isCloseTo(14.0 / 45, within(1e-14));
    assertThat(low / (low + high)).isCloseTo(9.0 / 16, within(1e-14));
  }

  @Test
  void aNullPValuesDensityCanFall() {
    // The paper's f(40) and f(50) are in 64ths.
    NavigableMap<Double, Double> chances = chancesOfPValues(0.6, 0.5, 0.75);
    assertThat(density(chances, 40.0 / 64)).isCloseTo(8.0 / 5, within(1e-14));
    assertThat(density(chances, 50.0 / 64)).isCloseTo(6.0 / 5, within(1e-14));
  }

  private static NavigableMap<Double, Double> chancesOfPValues(double... positiveByRank) {
    NavigableMap<Double, Double> chances = new TreeMap<>();
    for (int pattern = 0; pattern < 8; pattern++) {
      Sign[] signs = new Sign[3];
      double chance = 1;
      for (int rank = 0; rank < 3; rank++) {
        boolean positive = (pattern >> rank & 1) == 1;
        signs[2 - rank] = positive ? Sign.POSITIVE : Sign.NEGATIVE;
        chance *= positive ? positiveByRank[rank] : 1 - positiveByRank[rank];
      }
      chances.merge(TEST.pValue(signs).value(), chance, Double::sum);
    }
    return chances;
  }

  /** A randomised p-value is uniform between two neighbouring attainable ones. */
  private static double density(NavigableMap<Double, Double> chances, double p) {
    return chances.ceilingEntry(p).getValue() / (chances.ceilingKey(p) - chances.lowerKey(p));
  }
}
