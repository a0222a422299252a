package org.subsieve.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.screening.FdpEstimator;

class MagnitudesTest {
  @ParameterizedTest
  @CsvSource({"1,20", "2,11", "3,3", "4,3", "5,11", "6,20"})
  void npIsTheGapToTheMirror(int rank, double gap) {
    assertThat(new NpMagnitude().magnitude(MaskedSet.of(rank, 4, 21, 1, 13, 7, 2))).isEqualTo(gap);
  }

  @Test
  void theOthersIgnoreTheRank() {
    for (int rank = 1; rank <= 6; rank++) {
      MaskedSet set = MaskedSet.of(rank, 4, 21, 1, 13, 7, 2);
      assertThat(new MaxMagnitude().magnitude(set)).isEqualTo(21);
      assertThat(new TopGapMagnitude().magnitude(set)).isEqualTo(8);
      assertThat(new MedSplitMagnitude().magnitude(set)).isEqualTo(14);
    }
  }

  @Test
  void medSplitIsNotZeroInSmallSets() {
    assertThat(new MedSplitMagnitude().magnitude(MaskedSet.of(1, 5, 3))).isEqualTo(2);
    assertThat(new MedSplitMagnitude().magnitude(MaskedSet.of(1, 9, 5, 3))).isEqualTo(4);
  }

  @Test
  void theEstimateCountsOneMoreNegative() {
    assertThat(new PlusOneEstimator().estimate(new FdpEstimator.Counts(40, 3, 1.5, 0.5)))
        .isCloseTo(0.3, within(1e-15));
    assertThat(new PlusOneEstimator().estimate(new FdpEstimator.Counts(0, 0, 1.5, 1)))
        .isEqualTo(1.5);
  }
}
