package org.subsieve.partitioners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.subsieve.partitioners.Fixtures.assertRulesDescribe;
import static org.subsieve.partitioners.Fixtures.column;
import static org.subsieve.partitioners.Fixtures.partitioner;
import static org.subsieve.partitioners.Fixtures.sizes;
import static org.subsieve.partitioners.Fixtures.subgroups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.study.Variable;

class TreePropertiesTest {
  @Provide
  Arbitrary<String> trees() {
    return Arbitraries.of(
        "ctree",
        "cart",
        "cart cp=0.02",
        "ctree median-splits=true",
        "cart median-splits=true",
        "ctree screen-top=2");
  }

  @Property(seed = "1", tries = 200)
  void rulesDescribeLeavesThatKeepTheLimits(
      @ForAll("trees") String tree,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 25) int bucket,
      @ForAll @IntRange(min = 1, max = 9) int depth) {
    PartitionInput input = study(seed, 200, 1, 1);
    Partition partition =
        partitioner(tree + " min-bucket=" + bucket + " max-depth=" + depth).partition(input);
    assertRulesDescribe(partition, input);
    assertThat(Arrays.stream(sizes(partition))).allMatch(size -> size >= bucket);
    assertThat(partition.rules()).allMatch(rule -> rule.path().size() <= depth);
  }

  @Property(seed = "1", tries = 100)
  void theOrderOfSetsChangesNoRule(@ForAll("trees") String tree, @ForAll long seed) {
    PartitionInput input = study(seed, 300, 1, 1);
    PartitionInput shuffled = input.subset(input.random().stream("order").permutation(300));
    assertThat(partitioner(tree + " min-bucket=3").partition(shuffled).rules())
        .isEqualTo(partitioner(tree + " min-bucket=3").partition(input).rules());
  }

  @Property(seed = "1", tries = 100)
  void unitsOfMeasureChangeNoLeaf(
      @ForAll("trees") String tree,
      @ForAll long seed,
      @ForAll @IntRange(min = -300, max = 300) int power) {
    assertThat(subgroups(partitioner(tree).partition(study(seed, 300, Math.pow(10, power), 1))))
        .isEqualTo(subgroups(partitioner(tree).partition(study(seed, 300, 1, 1))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ctree max-depth=7 min-bucket=20", "cart max-depth=6 cp=0.00005"})
  void threadsChangeNothing(String tree) {
    Partition alone = partitioner(tree).partition(study(1, 130_000, 1, 1));
    Partition shared = partitioner(tree).partition(study(1, 130_000, 1, 4));
    assertThat(alone.size()).isGreaterThan(10);
    assertThat(shared.rules()).isEqualTo(alone.rules());
    assertThat(subgroups(shared)).isEqualTo(subgroups(alone));
  }

  /** Returns a covariate of each kind, with ties and missing values. */
  private static PartitionInput study(long seed, int size, double unit, int threads) {
    RandomStream random = KeyedRandom.of(seed).stream(0);
    double[] smooth = column(size, set -> random.nextGaussian());
    double[] tied =
        column(size, set -> random.nextInt(9) == 0 ? Double.NaN : random.nextInt(12) / 3.0);
    int[] codes = IntStream.range(0, size).map(set -> random.nextInt(7) - 1).toArray();
    int[] grades = IntStream.range(0, size).map(set -> random.nextInt(6) - 1).toArray();
    List<String> levels = List.of("a", "b", "c", "d", "e", "f");
    double[] response =
        column(
            size,
            set ->
                unit
                    * Math.abs(
                        smooth[set]
                            + (tied[set] > 2 ? 1 : 0)
                            + codes[set] % 2
                            + grades[set] / 3.0
                            + random.nextGaussian()));
    return new PartitionInput(
        List.of(
            Variable.numeric("smooth", column(size, set -> smooth[set] * unit)),
            Variable.numeric("tied", column(size, set -> tied[set] / unit)),
            Variable.numeric("far", column(size, set -> 1e12 + random.nextInt(30))),
            Variable.categorical("factor", codes, levels),
            Variable.ordered("grade", grades, levels)),
        response,
        KeyedRandom.of(seed),
        threads);
  }
}
