package org.subsieve.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subsieve.io.Samples.csv;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.subsieve.api.study.Variable;

/** Columns that would show a partitioner which unit of a set did better. */
class RevealedSignsTest {
  private static int first(int set) {
    return 1 + set * 7 % 23;
  }

  private static int second(int set) {
    return 1 + set * 11 % 19;
  }

  private static String derived(int set) {
    int difference = first(set) - second(set);
    return difference
        + ","
        + first(set) / (double) second(set)
        + ","
        + (difference > 0 ? "yes" : "no")
        + ","
        + set % 9;
  }

  @Test
  void differencesRatiosAndVerdictsAreNotDefaultCovariates() {
    String[] wide =
        Samples.rows(
            "y_t,y_c,change,ratio,better,age",
            80,
            set -> first(set) + "," + second(set) + "," + derived(set));
    String[] tall =
        Samples.rows(
            "set,z,y,change,ratio,better,age",
            160,
            row ->
                row / 2
                    + ","
                    + row % 2
                    + ","
                    + (row % 2 == 1 ? first(row / 2) : second(row / 2))
                    + ","
                    + derived(row / 2));
    for (StudyReader reader : List.of(wideReader(wide), csv(tall))) {
      assertThat(reader.load().units().covariates()).map(Variable::name).containsExactly("age");
    }
    assertThat(csv(tall).covariates("age", "ratio").load().units().info().warnings())
        .singleElement()
        .asString()
        .contains("'ratio'", "guarantee fails");
  }

  @Test
  void numberedColumnsWithOneForEachUnitAreNotDefaultCovariatesOfAWideFile() {
    String[] wide =
        Samples.rows(
            "y_t,y_c,pre1,pre2,x1,x2",
            40,
            set ->
                first(set)
                    + ","
                    + second(set)
                    + ","
                    + set % 3
                    + ","
                    + set % 4
                    + ","
                    + set % 5
                    + ","
                    + set % 7);
    assertThat(wideReader(wide).load().units().covariates())
        .map(Variable::name)
        .containsExactly("x1", "x2");
  }

  private static StudyReader wideReader(String[] lines) {
    return Studies.read(
            new ByteArrayInputStream(String.join("\n", lines).getBytes(StandardCharsets.UTF_8)),
            "wide.csv")
        .wide("y_t", "y_c");
  }
}
