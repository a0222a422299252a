package org.subsieve.partitioners;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.Settings;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.study.Variable;

/** Shorthand for the tests. */
final class Fixtures {
  private Fixtures() {}

  /** Finds a partitioner as core does, from words like "ctree max-depth=2 min-bucket=5". */
  static Partitioner partitioner(String specification) {
    List<String> words = List.of(specification.split(" +", -1));
    Partitioner found =
        ServiceLoader.load(Partitioner.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(partitioner -> partitioner.name().equals(words.get(0)))
            .findFirst()
            .orElseThrow();
    Map<String, String> values = new HashMap<>();
    for (String word : words.subList(1, words.size())) {
      values.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return (Partitioner) found.withSettings(Settings.of(found, values));
  }

  static PartitionInput input(double[] response, Variable... covariates) {
    return new PartitionInput(List.of(covariates), response, KeyedRandom.of(1), 1);
  }

  static double[] column(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  static Variable labels(String name, String... values) {
    return Variable.categorical(name, Arrays.asList(values));
  }

  static List<String> rules(Partition partition) {
    return partition.rules().stream().map(Rule::toString).toList();
  }

  static int[] subgroups(Partition partition) {
    return IntStream.range(0, partition.setCount()).map(partition::subgroupOf).toArray();
  }

  static int[] sizes(Partition partition) {
    int[] sizes = new int[partition.size()];
    Arrays.stream(subgroups(partition)).forEach(subgroup -> sizes[subgroup]++);
    return sizes;
  }

  static Sample wholeSample(PartitionInput input) {
    return Sample.of(input, IntStream.range(0, input.size()).toArray());
  }

  /** Returns the sum of squares about the subgroups' means, by its definition. */
  static double withinSquares(PartitionInput input, int[] subgroups) {
    double[] counts = new double[Arrays.stream(subgroups).max().orElseThrow() + 1];
    double[] sums = new double[counts.length];
    for (int set = 0; set < subgroups.length; set++) {
      counts[subgroups[set]]++;
      sums[subgroups[set]] += input.response(set);
    }
    return IntStream.range(0, subgroups.length)
        .mapToDouble(
            set -> Math.pow(input.response(set) - sums[subgroups[set]] / counts[subgroups[set]], 2))
        .sum();
  }

  /** Checks that each set meets its own subgroup's simplified rule, and no other. */
  static void assertRulesDescribe(Partition partition, PartitionInput input) {
    Map<String, Variable> byName = new HashMap<>();
    input.covariates().forEach(covariate -> byName.put(covariate.name(), covariate));
    for (int subgroup = 0; subgroup < partition.size(); subgroup++) {
      int own = subgroup;
      var conditions = partition.rules().get(subgroup).conditions();
      int[] meeting =
          IntStream.range(0, input.size())
              .filter(
                  set -> conditions.stream().allMatch(c -> c.holds(byName.get(c.covariate()), set)))
              .toArray();
      assertThat(meeting)
          .as("the sets where %s", partition.rules().get(subgroup))
          .isEqualTo(
              IntStream.range(0, input.size())
                  .filter(set -> partition.subgroupOf(set) == own)
                  .toArray());
    }
  }
}
