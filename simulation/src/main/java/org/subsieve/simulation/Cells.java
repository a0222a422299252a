package org.subsieve.simulation;

import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.subsieve.internal.Numbers;

/** Sorts results for tables and plots, keeping the order in which things first appear. */
final class Cells {
  private Cells() {}

  static <K> Map<K, List<Performance>> groupedBy(List<Performance> cells, Function<Cell, K> key) {
    return cells.stream()
        .collect(
            Collectors.groupingBy(
                one -> key.apply(one.cell()), LinkedHashMap::new, Collectors.toList()));
  }

  static List<String> arms(List<Performance> cells) {
    return List.copyOf(groupedBy(cells, Cell::arm).keySet());
  }

  static List<String> scenarios(List<Performance> cells) {
    return List.copyOf(groupedBy(cells, Cell::scenario).keySet());
  }

  /** Returns "200 replicates", or "100 to 200 replicates" if the cells differ. */
  static String replicates(List<Performance> cells) {
    IntSummaryStatistics counts =
        cells.stream().mapToInt(one -> one.trials().size()).summaryStatistics();
    return (counts.getMin() == counts.getMax() ? "" : counts.getMin() + " to ")
        + Numbers.count(counts.getMax(), "replicate");
  }
}
