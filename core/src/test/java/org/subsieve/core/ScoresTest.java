package org.subsieve.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.Alternative;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.result.Finding;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Verdict;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Variable;

/** Signs, magnitudes and estimates against hand calculations. */
class ScoresTest {
  private static final UnaryOperator<Analysis> DEFAULTS = UnaryOperator.identity();

  @ParameterizedTest
  @CsvSource({"9,POSITIVE,9", "6,POSITIVE,4", "4,NONE,0", "1,NEGATIVE,4", "-1,NEGATIVE,8"})
  void theTreatedUnitIsComparedWithItsMirror(double treated, Sign sign, double gap) {
    Rows rows = Rows.sets(new double[] {treated, 7, 5, 2, 0});
    Spy spy = Spy.on(rows.study(), DEFAULTS);
    assertThat(spy.signs).containsExactly(sign);
    assertThat(spy.groups.get(0).magnitude(0)).isEqualTo(gap);
    assertThat(Spy.on(rows.study(), analysis -> analysis.withAlternative(Alternative.LESS)).signs)
        .containsExactly(Sign.of(-sign.value()));
    Spy loneControl = Spy.on(rows.map(row -> row.withTreated(!row.treated())).study(), DEFAULTS);
    assertThat(loneControl.signs).containsExactly(Sign.of(-sign.value()));
    assertThat(loneControl.groups.get(0).magnitude(0)).isEqualTo(gap);
  }

  @Test
  void theEstimateAndMagnitudeAverageOverSets() {
    Rows rows = Rows.sets(new double[] {5, 2}, new double[] {1, 5, 3}, new double[] {2, 1, 3});
    Finding finding =
        Analysis.withDefaults()
            .withMethods("np")
            .withSetting("np.size-weight", "1")
            .run(rows.study())
            .finding();
    assertThat(finding.grouping().subgroups().get(0).estimate())
        .isCloseTo((3 - 3 + 0) / 3.0, within(1e-12));
    assertThat(finding.method("np").at(1).verdicts().get(0).magnitude())
        .isCloseTo(3 * Math.sqrt(25 / 3.0), within(1e-12));
  }

  @Test
  void aNullEffectIsSubtractedInDecimal() {
    Rows rows = Rows.sets(new double[] {0.3, 0.2}, new double[] {0.25, 0.2}, new double[] {2, 1});
    assertThat(Spy.on(rows.study(), analysis -> analysis.withNullEffects(0.1)).signs)
        .containsExactly(Sign.POSITIVE, Sign.NEGATIVE, Sign.NONE);
    assertThat(
            Analysis.withDefaults()
                .withNullEffects(0.1)
                .run(rows.study())
                .finding()
                .grouping()
                .subgroups()
                .get(0)
                .estimate())
        .isCloseTo(1.15 / 3, within(1e-12));
  }

  @Test
  void lessIsGreaterOnTheNegatedOutcome() {
    Rows rows = Rows.random(1, 200, Math::rint);
    Analysis analysis = Analysis.withDefaults().withMethods("graded", "np", "bh");
    List<List<Boolean>> greater = selections(analysis.run(rows.study()));
    assertThat(greater.get(0)).contains(true);
    assertThat(
            selections(
                analysis
                    .withAlternative(Alternative.LESS)
                    .run(rows.map(row -> row.withY(-row.y())).study())))
        .isEqualTo(greater);
  }

  @Test
  void twoSidedIsTheUnionOfTwoRunsAtHalfTheLevel() {
    MatchedStudy study =
        Rows.random(2, 400, y -> y)
            .map(row -> row.g().equals("g1") ? row.withY(-row.y()) : row)
            .study();
    Analysis analysis = Analysis.withDefaults().withGroups("g").withGammas(1);
    List<Verdict> both =
        analysis
            .withAlternative(Alternative.TWO_SIDED)
            .run(study)
            .finding()
            .method("graded")
            .at(1)
            .verdicts();
    for (Alternative direction : List.of(Alternative.GREATER, Alternative.LESS)) {
      assertThat(
              both.stream().map(verdict -> verdict.selected() && verdict.direction() == direction))
          .contains(true)
          .isEqualTo(
              selections(analysis.withAlternative(direction).withAlpha(0.05).run(study)).get(0));
    }
  }

  @Test
  void thePapersTwoSidedScoreIsTheSquaredResidual() {
    // y = 2x plus residuals 3 and −1, −3 and 1, −3 and 1, 3 and −1, which are orthogonal to x.
    Rows rows =
        Rows.sets(
            new double[] {3, -1}, new double[] {-1, 3}, new double[] {1, 5}, new double[] {9, 5});
    Verdict verdict =
        Analysis.withDefaults()
            .withMethods("np")
            .withAlternative(Alternative.TWO_SIDED)
            .run(rows.study())
            .finding()
            .method("np")
            .at(1)
            .verdicts()
            .get(0);
    assertThat(verdict.magnitude()).isCloseTo(9 - 1, within(1e-6));
    assertThat(verdict.sign()).isEqualTo(Sign.POSITIVE);
  }

  @Test
  void adjustmentRemovesWhatTheCovariatesExplain() {
    Rows rows =
        Rows.random(3, 50, y -> y)
            .map(row -> row.withY(row.level().endsWith("1") ? 7 : 0))
            .map(row -> row.withY(row.y() + (Double.isNaN(row.x()) ? 5 : 3 * row.x())));
    assertThat(Spy.on(rows.study(), DEFAULTS).groups.get(0).magnitude()).isGreaterThan(1);
    assertThat(
            Spy.on(rows.study(), analysis -> analysis.withAdjustment(true))
                .groups
                .get(0)
                .magnitude())
        .isLessThan(1e-6);
  }

  @Test
  void severalOutcomesInASetOfFourGiveAsManyPositivesAsNegatives() {
    double[] first = {10, 6, 5, 0};
    double[] second = {9, 20, 11, 0};
    List<Sign> ours = new ArrayList<>();
    List<Sign> papers = new ArrayList<>();
    for (int treated = 0; treated < 4; treated++) {
      int who = treated;
      Rows rows =
          new Rows(
              IntStream.range(0, 4)
                  .mapToObj(
                      unit ->
                          new Rows.Row("s", unit == who, first[unit], second[unit], 0, "a", "all"))
                  .toList());
      ours.addAll(Spy.on(rows.study(2), DEFAULTS).signs);
      papers.addAll(
          Stream.of(rows, rows.map(row -> row.withY(row.w())))
              .map(one -> Spy.on(one.study(), DEFAULTS))
              .max(Comparator.comparingDouble(spy -> spy.groups.get(0).magnitude()))
              .orElseThrow()
              .signs);
    }
    assertThat(Collections.frequency(papers, Sign.POSITIVE)).isEqualTo(3);
    assertThat(ours)
        .containsExactlyInAnyOrder(Sign.POSITIVE, Sign.POSITIVE, Sign.NEGATIVE, Sign.NEGATIVE);
  }

  @Test
  void pairsTakeTheSignOfTheOutcomeWithTheWidestScaledGap() {
    // The differences are (4, −100) and (3, −700), and the outcomes' spreads are as 5 to 707.
    Rows rows =
        new Rows(
            List.of(
                new Rows.Row("a", true, 4, 0, 0, "a", "all"),
                new Rows.Row("a", false, 0, 100, 0, "a", "all"),
                new Rows.Row("b", true, 3, 0, 0, "a", "all"),
                new Rows.Row("b", false, 0, 700, 0, "a", "all")));
    assertThat(Spy.on(rows.study(2), DEFAULTS).signs).containsExactly(Sign.NEGATIVE, Sign.POSITIVE);
  }

  @Test
  void strataAreDealtUniformlyIntoSetsWithALoneUnit() {
    List<Rows.Row> rows = new ArrayList<>();
    for (int stratum = 0; stratum < 3000; stratum++) {
      for (double y : new double[] {100, 200, 1, 2, 4}) {
        rows.add(new Rows.Row("s" + stratum, y >= 100, y, 0, 0, "a", "all"));
      }
    }
    Map<Double, Long> totals =
        Spy.on(new Rows(rows).study(), DEFAULTS).groups.get(0).sets().stream()
            .collect(
                Collectors.groupingBy(
                    set -> IntStream.rangeClosed(1, set.size()).mapToDouble(set::score).sum(),
                    Collectors.counting()));
    // Either treated unit with any one or two of the controls: twelve sets, each with chance 1/6.
    assertThat(totals).hasSize(12);
    assertThat(totals.values()).allSatisfy(count -> assertThat(count).isBetween(420L, 580L));
  }

  @Test
  void meansThatAreEqualInDecimalAreEqual() {
    double[] x = {0.1, 0.5, 0.2, 0.4};
    Rows rows =
        new Rows(
            IntStream.range(0, 4)
                .mapToObj(
                    unit ->
                        new Rows.Row("s" + unit / 2, unit % 2 == 0, unit, 0, x[unit], "a", "all"))
                .toList());
    Variable means = Spy.on(rows.study(), DEFAULTS).partitionInputs.get(0).covariates().get(0);
    assertThat(List.of(means.value(0), means.value(1))).containsOnly(0.3);
  }

  private static List<List<Boolean>> selections(Result result) {
    return result.finding().methods().stream()
        .flatMap(method -> method.runs().stream())
        .map(run -> run.verdicts().stream().map(Verdict::selected).toList())
        .toList();
  }
}
