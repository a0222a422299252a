package org.subsieve.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Subgroup;
import org.subsieve.report.ResultJson;

/** The same pairs in each layout give the same subgroups, and the report's command repeats them. */
class LayoutsTest {
  @TempDir Path folder;

  @Test
  void aWellKnownSetColumnIsAnnounced() throws Exception {
    assertThat(Invocation.of("analyze {} " + Pairs.ROLES, Pairs.in(folder)).succeeded().err())
        .contains("note:", "mset");
  }

  @Test
  void anyOtherSetColumnIsNamed() throws Exception {
    Path file = Pairs.in(folder, text -> text.replace("mset", "couple"));
    Invocation.of("analyze {} " + Pairs.ROLES, file).refused("--set");
    assertSameSubgroups(file, Pairs.ROLES + " --set couple --id id");
  }

  @Test
  void theTreatedValueIsNeverGuessed() throws Exception {
    Path file =
        Pairs.in(
            folder,
            text ->
                text.replaceAll("(?m)^(u\\d+,\\d+),1,", "$1,A,")
                    .replaceAll("(?m)^(u\\d+,\\d+),0,", "$1,B,"));
    Invocation.of("analyze {} " + Pairs.ROLES, file).refused("A", "B", "--treated-value");
    assertSameSubgroups(file, Pairs.ROLES + " --treated-value A");
  }

  @Test
  void aEuropeanFileWithATitle() throws Exception {
    String text =
        "Étude\n\n" + Pairs.csv().replace(',', ';').replace('.', ',').replace("age", "âge");
    Path file = Files.writeString(folder.resolve("study.csv"), text, ISO_8859_1);
    Result result =
        assertSameSubgroups(
            file,
            Pairs.ROLES
                + " --encoding ISO-8859-1 --delimiter semicolon --decimal comma --header-row 3");
    assertThat(result.options().covariates()).contains("âge");
    assertThat(result.study().options())
        .containsEntry("encoding", "ISO-8859-1")
        .containsEntry("delimiter", "semicolon")
        .containsEntry("decimal", "comma")
        .containsEntry("header-row", "3");
  }

  @Test
  void missingCodesAndUnmatchedRowsAreDroppedAloud() throws Exception {
    Path file = Pairs.in(folder, text -> text + "v1,1,0,-99,20,east,1\nv2,NA,0,20.5,33,west,1\n");
    assertSameSubgroups(file, Pairs.ROLES + " --missing -99");
    assertThat(
            Invocation.of("analyze {} --missing y=-99 --quiet " + Pairs.ROLES, file).err().lines())
        .filteredOn(line -> line.startsWith("dropped: 1 row"))
        .hasSize(2);
  }

  @Test
  void aWideFile() throws Exception {
    Path file =
        reshaped(
            "mset,site,y_t,y_c",
            (treated, control) -> String.join(",", treated[1], treated[5], treated[3], control[3]));
    assertSameSubgroups(file, "--treated-outcome y_t --control-outcomes y_c");
  }

  @Test
  void psmatch2Output() throws Exception {
    Path file =
        reshaped(
            "z,y,site,_id,_n1,_y",
            (treated, control) ->
                String.format(
                    Locale.ROOT,
                    "1,%s,%s,%s,%s,%s\n0,%s,%2$s,%4$s,.,.",
                    treated[3],
                    treated[5],
                    treated[0].substring(1),
                    control[0].substring(1),
                    control[3],
                    control[3]));
    assertThat(assertSameSubgroups(file, Pairs.ROLES).options().covariates()).doesNotContain("_y");
  }

  @Test
  void aColumnNameWithACommaAndAQuote() throws Exception {
    Path file = Pairs.in(folder, text -> text.replace("age", "\"driver's age, years\""));
    assertThat(assertSameSubgroups(file, Pairs.ROLES).options().covariates())
        .contains("driver's age, years");
  }

  @Test
  void anOutcomeWithACommaCanBeRerun() throws Exception {
    Path file = Pairs.in(folder, text -> text.replaceFirst("\\by\\b", "\"y,2020\""));
    Path out = folder.resolve("out");
    Invocation.of(
            "analyze {} --out {} --treatment z --covariates age --outcome {}",
            file,
            out,
            "y\\,2020")
        .succeeded();
    Reproduction.assertRepeats(out, "");
  }

  @Test
  void aCommaInANameIsEscapedInLists() throws Exception {
    Path file = Pairs.in(folder, text -> text.replace("site", "\"site,2020\""));
    Path out = folder.resolve("out");
    Invocation.of(
            "analyze {} --out {} --covariates age --group {} " + Pairs.ROLES,
            file,
            out,
            "site\\,2020")
        .succeeded();
    assertThat(ResultJson.read(out.resolve("result.json")).options().groups())
        .containsExactly("site,2020");
    Reproduction.assertRepeats(out, "");
  }

  @Test
  void theSheetIsPassedOn() throws Exception {
    Path workbook = Path.of("../io/src/test/resources/org/subsieve/io/sheets.xlsx");
    Invocation.of("analyze {} --sheet nowhere " + Pairs.ROLES, workbook)
        .refused("sheet", "'nowhere'");
    Invocation.of("analyze {} --sheet 1 " + Pairs.ROLES, Pairs.in(folder)).refused("--sheet");
  }

  @Test
  void standardInput() throws Exception {
    Invocation piped =
        Invocation.fed(Pairs.csv(), "analyze - --out {} " + Pairs.ROLES, folder.resolve("out"))
            .succeeded();
    assertThat(piped.out())
        .isEqualTo(Invocation.of("analyze {} " + Pairs.ROLES, Pairs.in(folder)).out());
    Reproduction.assertRepeats(folder.resolve("out"), Pairs.csv());
  }

  private Result assertSameSubgroups(Path file, String flags) throws Exception {
    Path out = folder.resolve("out");
    Invocation.of("analyze {} --group site --out {} " + flags, file, out).succeeded();
    Result result = ResultJson.read(out.resolve("result.json"));
    Path clean = folder.resolve("clean");
    Invocation.fed(Pairs.csv(), "analyze - --group site --out {} " + Pairs.ROLES, clean)
        .succeeded();
    List<Subgroup> expected =
        ResultJson.read(clean.resolve("result.json")).finding().grouping().subgroups();
    assertThat(result.finding().grouping().subgroups())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .isEqualTo(expected);
    assertThat(result.selected(3)).extracting(Subgroup::id).containsExactly("north");
    Reproduction.assertRepeats(out, "");
    return result;
  }

  private Path reshaped(String header, BiFunction<String[], String[], String> pair)
      throws IOException {
    List<String[]> rows = Pairs.csv().lines().skip(1).map(line -> line.split(",", -1)).toList();
    StringBuilder text = new StringBuilder(header + "\n");
    for (int row = 0; row < rows.size(); row += 2) {
      text.append(pair.apply(rows.get(row), rows.get(row + 1))).append('\n');
    }
    return Files.writeString(folder.resolve("reshaped.csv"), text);
  }
}
