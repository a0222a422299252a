package org.subsieve.matching;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subsieve.api.study.StudyInfo;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;

/** Builds the tests' studies and reads their results. */
final class Fixtures {
  private Fixtures() {}

  /** Reads a file that expected.R wrote. */
  static List<Map<String, String>> table(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream(name + ".csv")) {
      List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      String[] header = lines.get(0).split(",", -1);
      List<Map<String, String>> rows = new ArrayList<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split(",", -1);
        Map<String, String> row = new LinkedHashMap<>();
        IntStream.range(0, header.length).forEach(i -> row.put(header[i], cells[i]));
        rows.add(row);
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a study that expected.R wrote; its "site" is a label and not a covariate. */
  static Units study(String name) {
    List<Map<String, String>> rows = table(name);
    List<Variable> covariates = new ArrayList<>();
    List<Variable> labels = new ArrayList<>();
    for (String column : rows.get(0).keySet()) {
      List<String> cells = rows.stream().map(row -> row.get(column)).toList();
      if (Set.of("site", "region").contains(column)) {
        (column.equals("site") ? labels : covariates).add(Variable.categorical(column, cells));
      } else if (!column.equals("z")) {
        covariates.add(numbers(column, cells.size(), i -> Double.parseDouble(cells.get(i))));
      }
    }
    return arms(rows.size(), i -> rows.get(i).get("z").equals("1"))
        .withCovariates(covariates)
        .withLabels(labels);
  }

  static Units arms(int size, IntPredicate isTreated) {
    boolean[] treated = new boolean[size];
    IntStream.range(0, size).forEach(i -> treated[i] = isTreated.test(i));
    return Units.of(treated);
  }

  static Variable numbers(String name, int size, IntToDoubleFunction value) {
    return Variable.numeric(name, IntStream.range(0, size).mapToDouble(value).toArray());
  }

  static Variable levels(String name, int size, IntFunction<String> level) {
    return Variable.categorical(name, IntStream.range(0, size).mapToObj(level).toList());
  }

  /**
   * Returns a confounded study with covariates x1, x2, …, each rounded to a step if it is not 0.
   */
  static Units simulated(long seed, int size, int covariates, double step) {
    Random random = new Random(seed);
    List<Variable> columns = new ArrayList<>();
    for (int column = 1; column <= covariates; column++) {
      columns.add(
          numbers(
              "x" + column,
              size,
              i -> step == 0 ? random.nextGaussian() : Math.rint(random.nextGaussian() / step)));
    }
    double shift = random.nextDouble() * 2 - 0.5;
    return arms(size, i -> columns.get(0).value(i) / 2 + 2 * random.nextGaussian() > shift)
        .withCovariates(columns)
        .withLabels(List.of(levels("site", size, i -> "s" + random.nextInt(2))));
  }

  static Units withExtra(Units units, Variable... extra) {
    List<Variable> covariates = new ArrayList<>(units.covariates());
    covariates.addAll(List.of(extra));
    return units.withCovariates(covariates);
  }

  /** Returns some rows of a study that has a "site". */
  static Units subset(Units units, int[] rows) {
    Units some =
        arms(rows.length, i -> units.treated(rows[i]))
            .withOutcomes(units.outcomes().stream().map(v -> v.subset(rows)).toList())
            .withCovariates(units.covariates().stream().map(v -> v.subset(rows)).toList())
            .withLabels(List.of(units.label("site").subset(rows)));
    return units.by().map(by -> some.withBy(by.subset(rows))).orElse(some);
  }

  static StudyInfo info(MatchingResult result) {
    return result.study().units().info();
  }

  static int[] sets(MatchingResult result) {
    Variable sets = result.study().sets();
    return IntStream.range(0, sets.size()).map(sets::code).toArray();
  }

  static double[] distances(MatchingResult result) {
    return IntStream.range(0, result.study().units().size())
        .mapToDouble(result::distance)
        .toArray();
  }

  /** Names each set by its first row, so that two labellings of the same sets compare equal. */
  static int[] byFirstRow(int[] sets) {
    Map<Integer, Integer> firstRows = new HashMap<>(Map.of(Variable.MISSING, Variable.MISSING));
    return IntStream.range(0, sets.length)
        .map(row -> firstRows.computeIfAbsent(sets[row], unused -> row))
        .toArray();
  }

  static double[] parse(String spaced) {
    return Arrays.stream(spaced.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
