package org.subsieve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.Alternative;
import org.subsieve.api.result.Finding;
import org.subsieve.api.result.Options;
import org.subsieve.api.result.Result;
import org.subsieve.report.ResultJson;

class AnalyzeTest {
  private static final String ANALYZE = "analyze {} " + Pairs.ROLES;

  @TempDir Path folder;

  @Test
  void resultsGoToStandardOutputAndFilesToTheFolder() throws IOException {
    Invocation run =
        Invocation.of(ANALYZE + " --group site --out {}", Pairs.in(folder), out()).succeeded();
    assertThat(run.out()).contains("site = north", "1–3").doesNotContain("note:");
    assertThat(run.err()).contains("note:", "report.html").doesNotContain("\r");
    List<String> rows = Files.readAllLines(out().resolve("subgroups.csv"));
    assertThat(rows.get(0))
        .startsWith("by,method,gamma,subgroup,rule,sets,selected,sign,magnitude,estimate,p_value");
    assertThat(rows)
        .hasSize(1 + 5 * 3)
        .anyMatch(row -> row.startsWith(",graded,3,north,site = north,40,true,"));
    assertThat(Files.readAllLines(out().resolve("sets.csv")))
        .hasSize(1 + Pairs.SETS)
        .startsWith("by,set,subgroup", ",1,east");
  }

  @Test
  void everyFlagReachesTheResultAndItsCommand() throws Exception {
    Result result =
        analyzed(
            "--covariates age,site,wave --categorical wave --ordered site=west|east|north --ordered"
                + " age --gamma 2,1 --alpha 0.2 --method bh,np --alternative two-sided"
                + " --null-effect -0.5 --adjust --partitioner cart --magnitude max --scorer"
                + " magnitude --test huber-m --fdp-estimator plus-one -o cart.max-depth=2 --seed -7"
                + " --stability 2");
    assertThat(result.options())
        .isEqualTo(
            new Options(
                List.of("y"),
                List.of("age", "site", "wave"),
                List.of(),
                List.of("bh", "np"),
                List.of(1.0, 2.0),
                0.2,
                Alternative.TWO_SIDED,
                List.of(-0.5),
                true,
                Map.of(
                    "partitioner",
                    "cart",
                    "magnitude",
                    "max",
                    "scorer",
                    "magnitude",
                    "test",
                    "huber-m",
                    "fdp-estimator",
                    "plus-one"),
                Map.of("cart.max-depth", "2"),
                -7,
                2));
    assertThat(result.study().options())
        .containsEntry("categorical", "wave")
        .containsEntry("ordered", "age;site=west|east|north");
    Reproduction.assertRepeats(out(), "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--seed 5",
        "--by wave --group site",
        "--group site,wave --alternative less",
        "--match --covariates age,site --seed 3",
        "--match --exact site --ratio 2 --caliper 0.5 --caliper-scale probability --by wave",
        "--match --matching optimal --covariates age --group site",
        "--match --matching mahalanobis --covariates age,wave --complete-sets",
        "--match --matching exact --covariates site,wave"
      })
  void theReportsCommandReproducesTheResult(String flags) throws Exception {
    analyzed(flags);
    Reproduction.assertRepeats(out(), "");
  }

  @Test
  void byGivesAFindingForEachValue() throws IOException {
    assertThat(analyzed("--by wave").findings()).extracting(Finding::by).containsExactly("1", "2");
  }

  @Test
  void selectingNothingIsSuccessAndSaysWhy() throws IOException {
    String out =
        Invocation.of(ANALYZE + " --group site --method np --gamma 1", Pairs.in(folder))
            .succeeded()
            .out();
    assertThat(out.replaceAll("\\s+", " "))
        .containsPattern("needs at least \\d+ selections, and there are 3 subgroups");
  }

  @Test
  void quietKeepsWarningsAndDropsNotes() throws IOException {
    String err =
        Invocation.of(ANALYZE + " --quiet -o cart.max-depth=2", Pairs.in(folder)).succeeded().err();
    assertThat(err).contains("warning: ", "cart.max-depth").doesNotContain("note:");
  }

  @Test
  void asciiReplacesEveryOtherCharacter() throws IOException {
    assertThat(Invocation.of(ANALYZE + " --ascii", Pairs.in(folder)).succeeded().out())
        .contains("Gamma")
        .isASCII();
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 60, 80})
  void theOutputFitsTheScreen(int width) throws IOException {
    for (String line : List.of(ANALYZE + " --method graded,np,bh", "plugins")) {
      Invocation run =
          Invocation.on(
              InputStream.nullInputStream(),
              OptionalInt.of(width),
              Invocation.words(line, Pairs.in(folder)));
      assertThat(run.succeeded().out().lines())
          .isNotEmpty()
          .allMatch(text -> text.length() <= width);
    }
  }

  @Test
  void reportRebuildsEveryFileFromTheResultAlone() throws IOException {
    String printed =
        Invocation.of(ANALYZE + " --out {}", Pairs.in(folder), out()).succeeded().out();
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Path stored = Files.copy(out().resolve("result.json"), elsewhere.resolve("result.json"));
    Files.delete(folder.resolve("pairs.csv"));
    assertThat(Invocation.of("report {}", stored).succeeded().out()).isEqualTo(printed);
    Invocation.of("report {} --out {}", stored, folder.resolve("third")).succeeded();
    for (String name :
        List.of("report.html", "subgroups.csv", "sets.csv", "result.json", "tree.svg")) {
      assertThat(elsewhere.resolve(name)).hasSameBinaryContentAs(out().resolve(name));
      assertThat(folder.resolve("third").resolve(name)).hasSameBinaryContentAs(out().resolve(name));
    }
    Invocation.of("report {}", out().resolve("sets.csv")).refused("not a Subsieve result");
  }

  private Result analyzed(String flags) throws IOException {
    Invocation.of(ANALYZE + " --out {} " + flags, Pairs.in(folder), out()).succeeded();
    return ResultJson.read(out().resolve("result.json"));
  }

  private Path out() {
    return folder.resolve("out");
  }
}
