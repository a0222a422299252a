package org.subsieve.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subsieve.api.result.Effect;
import org.subsieve.api.result.Finding;
import org.subsieve.api.result.Result;
import org.subsieve.internal.Numerals;
import org.subsieve.internal.files.OutputFiles;
import org.subsieve.report.internal.csv.CsvFile;
import org.subsieve.report.internal.csv.EffectsCsv;
import org.subsieve.report.internal.csv.MembersCsv;
import org.subsieve.report.internal.csv.SubgroupsCsv;
import org.subsieve.report.internal.wording.Results;

class CsvFilesTest {
  private static String text(OutputFiles.Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    return out.toString(UTF_8);
  }

  private static List<NamedCsvRecord> rows(OutputFiles.Content content) throws IOException {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(text(content))) {
      return csv.stream().toList();
    }
  }

  @Test
  void subgroupsHaveTheAgreedColumnsFirst() throws IOException {
    List<String> lines = text(SubgroupsCsv.of(Fixture.result())).lines().toList();
    assertThat(lines).hasSize(1 + 3 * 2 + 3);
    assertThat(lines.get(0))
        .startsWith("by,method,gamma,subgroup,rule,sets,selected,sign,magnitude,estimate,p_value,")
        .contains(
            ",estimate_hours,interval_lower_hours,interval_upper_hours,interval_level_hours,interval_guaranteed_hours,interval_estimate_hours,robust_to_descriptive,");
    assertThat(lines.stream().map(line -> line.replaceFirst(",true,*$", "")))
        .contains(
            "1988,graded,1.5,1,(age ≤ 30 or"
                + " missing),3,true,1,7.25,12.5,3.0E-12,true,greater,6,finite-sample,1.5,0.95,8.5,20,0.95,true,11,1,0,2,0.95,true,0.75",
            "1988,graded,2,2,\"age > 30 and region in {Bern,"
                + " Zürich}\",1,true,-1,40,-40,0.04,true,less,2,finite-sample,1,0.5,-Inf,-3,0.9,false,-35,0.5,-1,Inf,0.9,false,0.25",
            "1988,split,1,a,test half,2,false,0,0,3,1,false,two-sided,4,asymptotic,,,,,,,,,,,,,");
  }

  @Test
  void aMethodWithItsOwnSubgroupsGetsAColumn() throws IOException {
    assertThat(text(MembersCsv.sets(Fixture.result())))
        .isEqualTo(
            """
            by,set,subgroup,subgroup_split
            1988,1.1,1,
            1988,1.10,2,a
            1988,7/1,1,a
            1988,'=7,1,
            """);
    assertThat(text(MembersCsv.sets(Sample.of(sample -> {}))))
        .startsWith("by,set,subgroup\n,s0,1\n");
  }

  @Test
  void numeralsAreWrittenAsOtherLabelsAre() throws IOException {
    Result sample = Sample.of(options -> options.discovery = true);
    Finding finding = sample.finding();
    List<String> numerals = new Numerals(finding.sets().size());
    List<String> files = new ArrayList<>();
    for (List<String> sets : List.of(numerals, List.copyOf(numerals))) {
      Result result =
          Results.only(
              sample, new Finding(finding.by(), sets, finding.grouping(), finding.methods()));
      files.add(text(MembersCsv.sets(result)) + text(MembersCsv.units(result)));
    }
    assertThat(files.get(0)).isEqualTo(files.get(1));
  }

  @Property(tries = 40, seed = "1")
  void noCellIsAFormulaAndEveryNumberIsExact(@ForAll long seed) throws IOException {
    Result result =
        Sample.varied(
            seed, List.of("=", "+x", "-x", "@", "\t=", Sample.HOSTILE).get(Math.floorMod(seed, 6)));
    List<NamedCsvRecord> subgroups = rows(SubgroupsCsv.of(result));
    List<NamedCsvRecord> sets = rows(MembersCsv.sets(result));
    List<List<NamedCsvRecord>> further = new ArrayList<>();
    for (CsvFile file : new EffectsCsv(result).files().values()) {
      further.add(rows(file));
    }
    for (List<NamedCsvRecord> file :
        Stream.concat(Stream.of(subgroups, sets, rows(MembersCsv.units(result))), further.stream())
            .toList()) {
      assertThat(file.stream().flatMap(row -> row.getFields().stream()))
          .noneMatch(cell -> cell.matches("(?s)\\s*[=+@-].*") && !cell.matches("-(Inf|[\\d.E-]+)"));
    }
    assertThat(subgroups.stream().map(row -> Double.parseDouble(row.getField("p_value"))))
        .containsExactlyElementsOf(
            result.findings().stream()
                .flatMap(finding -> finding.methods().stream())
                .flatMap(method -> method.runs().stream())
                .flatMap(run -> run.verdicts().stream())
                .map(verdict -> verdict.pValue().value())
                .toList());
  }

  @Test
  void unitsAreInTheOrderOfTheInputAcrossByValues() throws IOException {
    Result result =
        Sample.of(
            sample -> {
              sample.discovery = true;
              sample.byValues = 2;
              sample.subgroups = 2;
              sample.setsPerSubgroup = 1;
            });
    assertThat(text(MembersCsv.units(result)).lines())
        .hasSize(18)
        .startsWith(
            "by,row,subgroup,role,set",
            "wave 0,1,1,learn,",
            "wave 1,2,1,learn,",
            "wave 0,3,1,test,s0")
        .endsWith(
            "wave 1,14,2,test,s1", "wave 0,15,,unused,", "wave 1,16,,unused,", ",17,,unused,");
  }

  @Test
  void overallHasTheAgreedColumnsAndARowForEachOutcomeAndGamma() throws IOException {
    Result result =
        Sample.of(
            sample -> {
              sample.discovery = true;
              sample.outcomes = 2;
              sample.outcome = SampleDetails.Outcome.RISK;
            });
    CsvFile file = new EffectsCsv(result).files().get("overall.csv");
    assertThat(text(file))
        .startsWith(
            "by,outcome,gamma,sets,estimate,interval_lower,interval_upper,p_value,sensitivity_value,heterogeneity_p,");
    Effect effect = result.finding().grouping().details().effects().get(1).overall();
    NamedCsvRecord row = rows(file).get(5 + 3);
    assertThat(
            Stream.of("outcome", "gamma", "sets", "heterogeneity_p", "e_value").map(row::getField))
        .containsExactly("hours", "2", "270", "0.064", "1.7");
    assertThat(
            Stream.of("estimate", "interval_lower", "p_value", "risk_ratio")
                .map(name -> Double.valueOf(row.getField(name))))
        .containsExactly(
            effect.estimate().value(),
            effect.bounds().get(3).lower(),
            effect.bounds().get(3).pValue().value(),
            effect.otherEstimates().get(0).value());
  }

  @Test
  void robustToIsDescriptiveUnlessSelectionsAreNested() throws IOException {
    assertThat(rows(SubgroupsCsv.of(Sample.of(sample -> {}))))
        .allMatch(row -> row.getField("robust_to_descriptive").equals("true"));
    NamedCsvRecord only =
        rows(SubgroupsCsv.of(
                Sample.of(
                    sample -> {
                      sample.discovery = true;
                      sample.subgroups = 1;
                    })))
            .get(0);
    assertThat(Stream.of("rule", "robust_to_descriptive").map(only::getField))
        .containsExactly("everyone", "false");
  }
}
