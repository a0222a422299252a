package org.subsieve.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.Guarantee;
import org.subsieve.api.Settings;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionMethod;

class StepUpTest {
  private static final List<SelectionMethod> METHODS =
      List.of(
          new BenjaminiHochberg(),
          new Storey(),
          new BonferroniAcrossOutcomes(),
          new FisherAcrossOutcomes());

  @ParameterizedTest
  @ValueSource(doubles = {0.0011, 0.013, 0.051, 0.107, 0.23, 0.47})
  void selectWhatRsAdjustedPValuesDo(double alpha) throws IOException {
    List<double[]> rows;
    try (InputStream file = getClass().getResourceAsStream("adjusted.csv")) {
      rows =
          new String(file.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .skip(1)
              .map(
                  line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
              .toList();
    }
    GivenPValues problem =
        new GivenPValues(alpha, rows.stream().map(row -> Arrays.copyOf(row, 3)).toList(), true);
    for (SelectionMethod method : METHODS) {
      int column = 3 + METHODS.indexOf(method);
      assertThat(method.select(problem).selected().stream().toArray())
          .as(method.name())
          .isNotEmpty()
          .containsExactly(
              IntStream.range(0, rows.size()).filter(i -> rows.get(i)[column] <= alpha).toArray());
    }
  }

  @Test
  void aPValueOnItsThresholdPassesDespiteRounding() {
    assertThat(0.3 / 3).isLessThan(0.1);
    assertThat(new BenjaminiHochberg().select(GivenPValues.of(0.3, 0.1, 1, 1)).selected().stream())
        .containsExactly(0);
    assertThat(
            new BenjaminiHochberg()
                .select(GivenPValues.of(0.3, 0.1000001, 1, 1)).selected().stream())
        .isEmpty();
  }

  @Test
  void storeyNeverSelectsAboveLambda() {
    Storey storey = new Storey();
    SelectionMethod narrow =
        (SelectionMethod) storey.withSettings(Settings.of(storey, Map.of("lambda", "0.05")));
    GivenPValues problem = GivenPValues.of(0.1, 0.01, 0.01, 0.01, 0.06);
    assertThat(storey.select(problem).selected().cardinality()).isEqualTo(4);
    assertThat(narrow.select(problem).selected().stream()).containsExactly(0, 1, 2);
  }

  @Test
  void theGuaranteeFollowsThePValues() {
    List<double[]> one = List.of(new double[] {0}, new double[] {1});
    for (SelectionMethod method : METHODS) {
      assertThat(method.select(new GivenPValues(0.1, one, true)).guarantee())
          .isEqualTo(Guarantee.FINITE_SAMPLE);
      Selection approximate = method.select(new GivenPValues(0.1, one, false));
      assertThat(approximate.guarantee()).isEqualTo(Guarantee.ASYMPTOTIC);
      assertThat(approximate.selected().stream()).containsExactly(0);
    }
    Selection fisher =
        new FisherAcrossOutcomes()
            .select(new GivenPValues(0.1, List.of(new double[] {0.01, 0.2}), true));
    assertThat(fisher.guarantee()).isEqualTo(Guarantee.NONE);
    assertThat(fisher.notes()).singleElement().asString().contains("independent");
  }

  @Test
  void saysWhyNothingIsSelected() {
    assertThat(new BenjaminiHochberg().select(GivenPValues.of(0.1, 0.5, 0.04, 0.3, 0.9)).whyNone())
        .isEqualTo(
            "the smallest p-value of 4 subgroups is 0.04, and it takes 0.025 or less to be selected"
                + " alone");
  }
}
