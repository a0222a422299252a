package org.subsieve.partitioners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.subsieve.partitioners.Fixtures.column;
import static org.subsieve.partitioners.Fixtures.input;
import static org.subsieve.partitioners.Fixtures.partitioner;
import static org.subsieve.partitioners.Fixtures.sizes;
import static org.subsieve.partitioners.Fixtures.subgroups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;

class RandomPartitionerTest {
  @ParameterizedTest
  @CsvSource({
    "random groups=7, 100, 7",
    "random size=30, 100, 3",
    "random size=30, 5, 1",
    "random, 100, 5",
    "random, 5000, 50"
  })
  void subgroupsAreOfEqualSize(String settings, int sets, int groups) {
    assertThat(Arrays.stream(sizes(partitioner(settings).partition(input(new double[sets])))))
        .hasSize(groups)
        .allMatch(size -> size == sets / groups || size == sets / groups + 1);
  }

  @Test
  void theSeedAloneDecides() {
    Partitioner random = partitioner("random groups=2");
    assertThat(subgroups(random.partition(input(column(50, Math::sin)))))
        .isEqualTo(subgroups(random.partition(input(new double[50]))));
    long together =
        IntStream.range(0, 3000)
            .mapToObj(seed -> new PartitionInput(List.of(), new double[4], KeyedRandom.of(seed), 1))
            .map(random::partition)
            .filter(partition -> partition.subgroupOf(0) == partition.subgroupOf(1))
            .count();
    // Two of four sets share a pair a third of the time; the standard deviation is 26.
    assertThat(together).isBetween(900L, 1100L);
  }

  @ParameterizedTest
  @CsvSource({"random groups=2 size=5, only one", "random groups=11, from 10 sets"})
  void refusesWhatCannotBeMet(String settings, String message) {
    assertThatThrownBy(() -> partitioner(settings).partition(input(new double[10])))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
