package org.subsieve.partitioners;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.study.Variable;

/** A data set written by reference.R, with what R found for each heading. */
record ReferenceCase(String name, PartitionInput input, Map<String, double[]> expected) {
  static ReferenceCase read(Path file) {
    List<String[]> rows;
    try {
      rows = Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Variable> covariates = new ArrayList<>();
    Map<String, double[]> expected = new LinkedHashMap<>();
    for (int column = 1; column < rows.get(0).length; column++) {
      String heading = rows.get(0)[column];
      List<String> cells = cells(rows, column);
      if (heading.startsWith("number:")) {
        covariates.add(Variable.numeric(heading, numbers(cells)));
      } else if (heading.startsWith("levels:")) {
        covariates.add(Variable.categorical(heading, cells));
      } else if (heading.startsWith("ordered:")) {
        int[] codes = Arrays.stream(numbers(cells)).mapToInt(level -> (int) level - 1).toArray();
        covariates.add(
            Variable.ordered(
                heading, codes, IntStream.rangeClosed(1, 6).mapToObj(Integer::toString).toList()));
      } else {
        expected.put(heading, numbers(cells));
      }
    }
    PartitionInput input =
        new PartitionInput(covariates, numbers(cells(rows, 0)), KeyedRandom.of(1), 1);
    return new ReferenceCase(file.getFileName().toString(), input, expected);
  }

  private static List<String> cells(List<String[]> rows, int column) {
    return rows.stream().skip(1).map(row -> row[column].isEmpty() ? null : row[column]).toList();
  }

  private static double[] numbers(List<String> cells) {
    return cells.stream()
        .mapToDouble(cell -> cell == null ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }
}
