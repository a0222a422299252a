package org.subsieve.api.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.study.Variable;

class RuleTest {
  private static final double ANY = Double.POSITIVE_INFINITY;

  @Test
  void aPathOnOneNumberBecomesOneRange() {
    Rule rule =
        Rule.of(
            List.of(
                new Condition.Range("age", -ANY, 60, false),
                new Condition.Levels("sex", List.of("F"), false),
                new Condition.Range("age", 30, ANY, false),
                new Condition.Range("age", -ANY, 45, false)));
    assertThat(rule).hasToString("30 < age ≤ 45 and sex = F");
  }

  @Test
  void levelsIntersectAndMissingSurvivesOnlyIfEveryStepKeepsIt() {
    Condition wide = new Condition.Levels("region", List.of("east", "north", "west"), true);
    assertThat(
            Rule.of(List.of(wide, new Condition.Levels("region", List.of("north", "west"), true))))
        .hasToString("(region in {north, west} or missing)");
    assertThat(Rule.of(List.of(wide, new Condition.Levels("region", List.of("east"), false))))
        .hasToString("region = east");
    assertThat(Rule.of(List.of(wide, new Condition.Levels("region", List.of(), true))))
        .hasToString("region is missing");
    assertThat(Rule.of(List.of())).hasToString("all sets");
  }

  @Property(seed = "1", tries = 200)
  void theSimplifiedRuleHoldsExactlyWhereThePathDoes(@ForAll long seed) {
    RandomStream random = KeyedRandom.of(seed).stream(0);
    List<Condition.Range> path =
        Stream.generate(
                () ->
                    random.nextInt(2) == 0
                        ? new Condition.Range("x", -ANY, random.nextInt(6), random.nextInt(2) == 0)
                        : new Condition.Range("x", random.nextInt(6), ANY, random.nextInt(2) == 0))
            .limit(3)
            .toList();
    Variable x = Variable.numeric("x", -1, 0, 1, 2, 2.5, 3, 4, 5, 6, Double.NaN);
    Condition merged = Rule.of(path).conditions().get(0);
    IntStream.range(0, x.size())
        .forEach(
            row ->
                assertThat(merged.holds(x, row))
                    .isEqualTo(path.stream().allMatch(step -> step.holds(x, row))));
  }
}
