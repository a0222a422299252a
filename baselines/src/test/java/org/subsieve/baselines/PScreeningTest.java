package org.subsieve.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.subsieve.api.Guarantee;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.ScreeningStep;
import org.subsieve.api.selection.Selection;

class PScreeningTest {
  @Property(seed = "1", tries = 200)
  void selectsBelowTheLargestThresholdWhoseEstimatePasses(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 900) int count, @ForAll boolean mirror) {
    RandomStream random = KeyedRandom.of(seed).stream("p");
    double power = 1 + 4 * random.nextDouble();
    int[] thousandths =
        IntStream.generate(() -> (int) Math.ceil(1000 * Math.pow(random.nextDouble(), power)))
            .limit(count)
            .toArray();
    double alpha = 0.25;
    double stretch = mirror ? 1 : Math.min(4, Math.max(1200.0 / count, 2));
    int top = mirror ? 1000 : 900;
    int threshold = -1;
    for (int t = 0; t * (1 + stretch) < top - 1e-9; t++) {
      int below = t;
      long positives = Arrays.stream(thousandths).filter(p -> p <= below).count();
      long negatives =
          Arrays.stream(thousandths)
              .filter(p -> p <= top && top - p <= stretch * below + 1e-9)
              .count();
      threshold = 1 + negatives <= alpha * stretch * positives + 1e-9 ? t : threshold;
    }
    int cut = threshold;
    Selection selection =
        (mirror ? new MirrorPScreening() : new PScreening())
            .select(
                GivenPValues.of(
                    alpha, Arrays.stream(thousandths).mapToDouble(p -> p / 1000.0).toArray()));
    assertThat(selection.selected().stream().toArray())
        .containsExactly(IntStream.range(0, count).filter(i -> thousandths[i] <= cut).toArray());
    assertThat(selection.guarantee()).isEqualTo(Guarantee.NONE);
  }

  @Test
  void aStretchedNegativeRangeLowersTheEstimate() {
    // ζ = 10, so κ = 1/ζ selects one small p-value alone; κ = ζ would need a hundred.
    Selection selection = new PScreening().select(GivenPValues.of(0.1, 0.01, 0.5, 0.95));
    assertThat(selection.selected().stream()).containsExactly(0);
    assertThat(selection.signs()).containsExactly(Sign.POSITIVE, Sign.NEGATIVE, Sign.NONE);
    assertThat(selection.path())
        .containsExactly(new ScreeningStep(0, 1, 1, 0.2), new ScreeningStep(1, 1, 0, 0.1));
  }

  @Test
  void saysWhyNothingIsSelected() {
    assertThat(new MirrorPScreening().select(GivenPValues.of(0.1, 0.01, 0.02, 0.5)).whyNone())
        .isEqualTo("this method needs at least 10 p-values below 0.5, and found 2");
    assertThat(new PScreening().select(GivenPValues.of(0.1, 0.05, 0.89)).whyNone())
        .contains("fell only to 0.2", "reach 0.1");
  }
}
