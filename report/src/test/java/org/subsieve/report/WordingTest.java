package org.subsieve.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Subgroup;
import org.subsieve.report.Table.Cell;

class WordingTest {
  @Test
  void theFindingStatesTheHypothesisAndIgnoresSelectionsAfterAGap() {
    assertThat(new Narrative(Fixture.result()).finding())
        .contains(
            "on wage differs from -2.5 or on hours differs from 0 in both subgroups", "rate of 10%")
        .endsWith("withstands hidden bias up to Γ = 1.5.");
  }

  @Test
  void anEmptyFindingGivesItsReasonAndClaimsNoAbsence() {
    assertThat(new Narrative(Sample.of(sample -> sample.strength = 0)).finding())
        .startsWith("No subgroup was selected")
        .contains("needs at least 15 selections", "does not show that there is no effect");
  }

  @Test
  void aMethodWithoutAGuaranteeIsNeverSaidToHaveOne() {
    Result result = Sample.of(sample -> sample.methods = List.of("pscreen"));
    assertThat(HtmlPage.render(result, Exhibits.of(result)))
        .contains(
            "no guarantee on its false discovery rate",
            "does not guarantee it",
            "pscreen (no guarantee)")
        .doesNotContain("at most 10%", "finite");
  }

  @Test
  void theMethodsParagraphCreditsAndQualifies() {
    assertThat(MethodsParagraph.of(Fixture.result()))
        .contains(
            "Subsieve's extension of the method of Gui, Small and Ren",
            "4 of 5 treated units",
            "(no guarantee)",
            "descriptive");
    assertThat(
            MethodsParagraph.of(Sample.of(sample -> sample.methods = List.of("closed", "max-cc"))))
        .contains(
            "family-wise error rate is at most 10%", "Max magnitude, with conditional calibration")
        .doesNotContain("extension");
  }

  @Test
  void theMainTableMarksEachMethodInItsOwnPlace() {
    Result result = Sample.of(sample -> {});
    Table table = SubgroupTable.byGamma(result, result.options().methods());
    List<String> selectedByBh =
        table.rows().stream()
            .filter(row -> row.get(6).text().charAt(2) == '■')
            .map(row -> row.get(0).text())
            .toList();
    assertThat(table.columns().get(6).fullTitle()).isEqualTo("Γ = 1.5");
    assertThat(selectedByBh)
        .isNotEmpty()
        .isEqualTo(result.selected("bh", 1.5).stream().map(Subgroup::id).toList());
    assertThat(table.totals().get(2).get(6).text())
        .isEqualTo(Integer.toString(selectedByBh.size()));
  }

  @Test
  void aMeanThatSeemsToContradictItsSelectionIsExplained() {
    Result agreeing = Sample.of(sample -> sample.strength = 0);
    Result opposed = Sample.of(sample -> sample.scale = -100);
    assertThat(TerminalText.withDefaults().withWidth(500).format(agreeing))
        .doesNotContain("points the other way");
    assertThat(TerminalText.withDefaults().withWidth(500).format(opposed))
        .contains("points the other way");
    assertThat(Exhibits.of(agreeing).forests().get(0).caption())
        .doesNotContain("outside its interval")
        .contains("need not agree");
    assertThat(Exhibits.of(opposed).forests().get(0).caption()).contains("outside its interval");
  }

  @Test
  void eachExampleConfounderBiasesAPairByExactlyGamma() {
    List<List<Cell>> rows = Amplification.of(List.of(1.0, 1.25, 2.0, 7.3)).rows();
    assertThat(rows).hasSize(3);
    for (List<Cell> row : rows) {
      double treated = row.get(1).order() / (1 + row.get(1).order());
      double higher = row.get(2).order() / (1 + row.get(2).order());
      double agree = treated * higher + (1 - treated) * (1 - higher);
      assertThat(agree / (1 - agree)).isCloseTo(row.get(0).order(), within(1e-12));
    }
  }

  @Test
  void numbersKeepAFewDigitsAtAnyScale() {
    assertThat(Formats.commonTo(DoubleStream.of(1234567.8)).apply(-1234567.8))
        .isEqualTo("−1,234,568");
    assertThat(Formats.commonTo(DoubleStream.of(0.0312, 0.05, 9)).apply(0.0312)).isEqualTo("0.031");
    assertThat(Formats.commonTo(DoubleStream.of(2.5e-12)).apply(2.5e-12)).isEqualTo("2.50e-12");
  }
}
