package org.subsieve.partitioners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.subsieve.partitioners.Fixtures.column;
import static org.subsieve.partitioners.Fixtures.input;
import static org.subsieve.partitioners.Fixtures.partitioner;
import static org.subsieve.partitioners.Fixtures.rules;
import static org.subsieve.partitioners.Fixtures.sizes;
import static org.subsieve.partitioners.Fixtures.subgroups;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.study.Variable;

/** Trees on cases small enough to work out on paper. */
class TreeRulesTest {
  private static final Variable AGE = Variable.numeric("age", column(120, set -> set + 1));
  private static final double[] STEPS = column(120, set -> set < 30 ? 0 : set < 80 ? 1 : 5);

  @ParameterizedTest
  @ValueSource(strings = {"ctree", "cart"})
  void leavesRunLeftToRightAndKeepTheirPaths(String tree) {
    Partition partition = partitioner(tree).partition(input(STEPS, AGE));
    assertThat(rules(partition)).containsExactly("age ≤ 30", "30 < age ≤ 80", "age > 80");
    assertThat(partition.rules().get(1).path())
        .map(Object::toString)
        .containsExactly("age ≤ 80", "age > 30");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ctree", "cart", "cart cp=0.1", "ctree screen-top=1 median-splits=true"})
  void nothingToSplitGivesOneSubgroup(String tree) {
    Variable constant = Variable.numeric("constant", column(120, set -> 0.1));
    Variable absent = Variable.numeric("absent", column(120, set -> Double.NaN));
    for (PartitionInput input :
        List.of(
            input(STEPS),
            input(column(120, set -> 0.1), AGE, constant),
            input(STEPS, constant, absent),
            input(new double[] {3}, Variable.numeric("age", 1)))) {
      assertThat(rules(partitioner(tree).partition(input))).containsExactly("all sets");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ctree, 25, x ≤ 25, (x > 25 or missing)",
    "cart, 75, (x ≤ 75 or missing), x > 75",
    "ctree, 50, x ≤ 50, (x > 50 or missing)"
  })
  void missingValuesFollowTheLargerSide(String tree, int cut, String left, String right) {
    Variable x = Variable.numeric("x", column(110, set -> set < 100 ? set + 1 : Double.NaN));
    PartitionInput input = input(column(110, set -> set < cut ? 0 : 1), x);
    assertThat(rules(partitioner(tree + " max-depth=1").partition(input)))
        .containsExactly(left, right);
  }

  @ParameterizedTest
  @CsvSource({
    "min-split=10, 5",
    "min-split=11, 5",
    "min-split=1, 1",
    "min-split=100, 50",
    "min-bucket=3, 3",
    "min-bucket=60, 60",
    "min-bucket=7 min-split=100, 7",
    "min-bucket=30 min-split=2, 30",
    "cp=0, 20",
    "min-bucket=2147483647, 120",
    "min-bucket=2 min-split=121, 120"
  })
  void eitherSizeSettingImpliesTheOther(String settings, int firstLeaf) {
    // One outlier at the end draws the cut as close to it as min-bucket allows.
    PartitionInput input = input(column(120, set -> set == 0 ? 1 : 0), AGE);
    assertThat(sizes(partitioner("cart max-depth=1 " + settings).partition(input))[0])
        .isEqualTo(firstLeaf);
  }

  @Test
  void minBucketAloneLetsSmallNodesSplit() {
    PartitionInput input = input(new double[] {0, 0, 1, 1}, Variable.numeric("x", 1, 2, 3, 4));
    assertThat(sizes(partitioner("ctree min-bucket=2").partition(input))).containsExactly(2, 2);
  }

  @Test
  void orderedLevelsAreCutOnlyInTheirOrder() {
    int[] codes = IntStream.range(0, 120).map(set -> set < 30 ? 0 : set < 80 ? 2 : 3).toArray();
    Variable grade = Variable.ordered("grade", codes, List.of("none", "low", "mid", "high"));
    PartitionInput input = input(column(120, set -> codes[set] == 2 ? 0 : 1), grade);
    assertThat(rules(partitioner("cart max-depth=1").partition(input)))
        .containsExactly("grade in {none, low, mid}", "grade = high");
  }

  @Test
  void medianSplitsCutNowhereElse() {
    assertThat(rules(partitioner("ctree median-splits=true").partition(input(STEPS, AGE))))
        .containsExactly("age ≤ 60", "age > 60");
  }

  @Test
  void aMedianThatIsTheMaximumIsCutFromBelow() {
    Variable capped = Variable.numeric("x", column(120, set -> Math.min(set + 1, 40)));
    assertThat(rules(partitioner("cart median-splits=true").partition(input(STEPS, capped))))
        .containsExactly("x ≤ 39", "x > 39");
  }

  @Test
  void hundredsOfLevelsAreDividedByTheirMeans() {
    int[] codes = IntStream.range(0, 6000).map(set -> set % 600).toArray();
    Variable county =
        Variable.categorical(
            "county", codes, IntStream.range(0, 600).mapToObj(i -> "c" + i).toList());
    PartitionInput input =
        input(column(6000, set -> (codes[set] % 3 == 0 ? 9 : 0) + Math.sin(set)), county);
    assertThat(subgroups(partitioner("ctree max-depth=1").partition(input)))
        .isEqualTo(IntStream.range(0, 6000).map(set -> set % 3 == 0 ? 0 : 1).toArray());
  }

  @Test
  void aChainThousandsDeepNeedsNoStack() {
    PartitionInput input =
        input(column(2500, set -> set % 2), Variable.numeric("x", column(2500, set -> set)));
    assertThat(partitioner("cart min-bucket=1 max-depth=100000").partition(input).size())
        .isEqualTo(2500);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void refusesAMagnitudeThatIsNotFinite(double bad) {
    assertThatThrownBy(
            () ->
                partitioner("ctree")
                    .partition(input(column(120, set -> set == 7 ? bad : set), AGE)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("magnitude is " + bad);
  }
}
