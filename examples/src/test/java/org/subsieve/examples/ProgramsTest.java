package org.subsieve.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Variable;

class ProgramsTest {
  private static final String COLLEGE = "data/college.csv.gz";

  @Test
  void collegePaysRobustlyForSomeButNotForPartTimers() {
    assertThat(printedBy(CollegeStudy::main, COLLEGE))
        .hasSizeGreaterThan(2)
        .anyMatch(rule -> rule.contains("parttime = no"))
        .noneMatch(rule -> rule.contains("parttime = yes"));
  }

  @Test
  void collegePairsAgreeOnEveryCovariate() {
    MatchedStudy study = CollegeStudy.matched(Path.of(COLLEGE));
    Map<Integer, Integer> firstOfPair = new HashMap<>();
    for (int man = 0; man < study.units().size(); man++) {
      Integer other =
          study.sets().isMissing(man) ? null : firstOfPair.putIfAbsent(study.sets().code(man), man);
      if (other != null) {
        for (Variable covariate : study.units().covariates()) {
          assertThat(covariate.value(man)).as(covariate.name()).isEqualTo(covariate.value(other));
        }
      }
    }
    assertThat(firstOfPair).hasSize(6_279);
  }

  @Test
  void embeddingFindsThoseOverFifty() {
    assertThat(printedBy(Embedding::main))
        .isNotEmpty()
        .allMatch(rule -> rule.matches("(age > |)[5-7]\\d.*"));
  }

  @Test
  void theOverrideReplacesTheTree() {
    assertThat(printedBy(GuiceOverride::main)).containsExactly("40 < age ≤ 60", "60 < age ≤ 80");
  }

  @Test
  void steeringRemovesOnlyUnaffectedBandsAndSelectsEveryAffectedOne() {
    List<String> lines = printedBy(SteeredScreening::main);
    assertThat(lines)
        .filteredOn(line -> line.startsWith("removed"))
        .isNotEmpty()
        .allMatch(line -> line.matches("removed: [1-4]\\d < .*"));
    assertThat(lines).filteredOn(line -> line.matches("selected: [5-7]\\d < .*")).hasSize(15);
  }

  private static List<String> printedBy(Consumer<String[]> main, String... args) {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      main.accept(args);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8).lines().toList();
  }
}
