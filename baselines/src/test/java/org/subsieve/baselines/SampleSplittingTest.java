package org.subsieve.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.Settings;
import org.subsieve.api.partition.Condition;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.study.Variable;

class SampleSplittingTest {
  private static final int SETS = 40;

  /** Each set's response is its own index, so the partitioner can say which sets it saw. */
  private static final PartitionInput INPUT =
      new PartitionInput(
          List.of(
              Variable.numeric(
                  "x",
                  IntStream.range(0, SETS)
                      .mapToDouble(i -> i % 10 == 0 ? Double.NaN : i)
                      .toArray())),
          IntStream.range(0, SETS).asDoubleStream().toArray(),
          KeyedRandom.of(1),
          1);

  private final Set<Integer> seen = new HashSet<>();

  @Test
  void testsOnlyUnseenSetsThatMeetARule() {
    Rule low = Rule.of(List.of(new Condition.Range("x", -1, 20, false)));
    Rule unmet = Rule.of(List.of(new Condition.Range("x", 20, 20.5, false)));
    Rule high = Rule.of(List.of(new Condition.Range("x", 20.5, 99, false)));
    Partition partition = splitting("0.25", low, unmet, high).regroup(INPUT);
    assertThat(seen).hasSize(10);
    assertThat(partition.rules()).containsExactly(low, high);
    assertThat(partition.ids()).containsExactly("1", "3");
    for (int set = 0; set < SETS; set++) {
      assertThat(partition.subgroupOf(set))
          .isEqualTo(seen.contains(set) || set % 10 == 0 ? Partition.LEFT_OUT : set / 21);
    }
  }

  @Test
  void refusesWhatItCannotPlace() {
    assertThatThrownBy(() -> splitting("0.5", Rule.labelled("random group 1")).regroup(INPUT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'random group 1'", "ctree");
    assertThatThrownBy(
            () ->
                splitting("0.5", Rule.of(List.of(new Condition.Range("x", 98, 99, false))))
                    .regroup(INPUT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("none of the other sets");
    assertThatThrownBy(
            () -> splitting("0.5", Rule.of(List.of())).regroup(INPUT.subset(new int[] {0})))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("at least 2");
  }

  @SuppressWarnings("UnnecessaryAssignment") // This module has no injector.
  private SampleSplitting splitting(String share, Rule... rules) {
    SampleSplitting plain = new SampleSplitting();
    SampleSplitting method =
        (SampleSplitting) plain.withSettings(Settings.of(plain, Map.of("learning-share", share)));
    method.partitioner =
        new Partitioner() {
          @Override
          public String name() {
            return "fixed";
          }

          @Override
          public String description() {
            return "Gives fixed rules, and records the responses that it saw.";
          }

          @Override
          public Partition partition(PartitionInput input) {
            IntStream.range(0, input.size()).forEach(set -> seen.add((int) input.response(set)));
            return Partition.of(
                List.of(rules),
                IntStream.range(0, input.size()).map(set -> set % rules.length).toArray());
          }
        };
    return method;
  }
}
