package org.subsieve.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Names;
import org.subsieve.internal.Numbers;
import org.subsieve.internal.Orders;

/** Decides whether a covariate holds numbers, levels or ordered levels, and builds it. */
final class CovariateTypes {
  /** A column with some text and no more distinct numbers than this is levels: 0, 1, 2, "3+". */
  private static final int MOST_NUMBERS_AMONG_LEVELS = 10;

  private final Frame frame;
  private final int[] rows;
  private final List<Field> categorical;
  private final Map<Field, List<String>> ordered = new LinkedHashMap<>();

  CovariateTypes(Frame frame, Request request, int[] rows, Journal journal) {
    this.frame = frame;
    this.rows = rows;
    categorical = frame.fields(request.categorical, "--categorical");
    request.ordered.forEach((name, levels) -> ordered.put(frame.field(name, "--ordered"), levels));
    journal.option("categorical", categorical.stream().map(Field::name).toList());
    if (!ordered.isEmpty()) {
      journal.option(
          "ordered",
          ordered.entrySet().stream()
              .map(
                  each ->
                      each.getKey().name()
                          + (each.getValue().isEmpty() ? "" : "=")
                          + String.join("|", each.getValue()))
              .collect(Collectors.joining(";")));
    }
  }

  /** Returns whether the user gave the column a type, and so means it to be used. */
  boolean isDeclared(Field field) {
    return categorical.contains(field) || ordered.containsKey(field);
  }

  Variable build(Field field, Journal journal) {
    List<String> order = ordered.get(field);
    if (order != null) {
      return ordered(field, order);
    }
    if (categorical.contains(field) || field.isLabelled() || holdsText(field, journal)) {
      Variable levels = field.levels(rows);
      warnOfLookalikes(levels, journal);
      return levels;
    }
    double[] values =
        NumericColumns.read(
            frame,
            field,
            rows,
            " To read the column as levels, name it in --categorical; to do without it, name the"
                + " others in --covariates.",
            journal);
    return twoLevels(field.name(), values).orElseGet(() -> Variable.numeric(field.name(), values));
  }

  /** Tells text from numbers with slips among them, which must not pass as hundreds of levels. */
  private boolean holdsText(Field field, Journal journal) {
    Column column = field.column();
    boolean[] numberLike = new boolean[column.textCount()];
    boolean anyText = column.sawDecimal(frame.decimal().mark() == '.' ? ',' : '.');
    for (int index = 0; index < numberLike.length; index++) {
      long cell = Cell.storedText(index);
      boolean number = !Double.isNaN(field.numberOf(cell));
      numberLike[index] = number || NumberText.looksNumeric(Text.tidy(column.storedText(index)));
      anyText |= !number && !field.isMissingCell(cell);
    }
    if (!anyText) {
      return false;
    }
    LongIndex numbers = new LongIndex();
    int numbersOverWords = 0;
    boolean text = false;
    boolean plainNumber = false;
    for (int row : rows) {
      long cell = column.cell(row);
      if (!field.isMissingCell(cell)) {
        text |= Double.isNaN(field.numberOf(cell));
        plainNumber |= !Double.isNaN(field.numberOf(cell));
        boolean number = !Cell.isStoredText(cell) || numberLike[Cell.index(cell)];
        numbersOverWords += number ? 1 : -1;
        if (number && numbers.size() <= MOST_NUMBERS_AMONG_LEVELS) {
          numbers.add(cell);
        }
      }
    }
    if (!text || (numbersOverWords > 0 && numbers.size() > MOST_NUMBERS_AMONG_LEVELS)) {
      return false;
    }
    // Bands such as "<9" and "9-11" beside words are plainly levels.
    if (plainNumber || numbersOverWords > 0) {
      journal.warn(
          Text.quote(field.name())
              + " mixes numbers and text, and was read as levels. Confirm that with --categorical,"
              + " or list the text that means missing with --missing.");
    }
    return true;
  }

  private static Optional<Variable> twoLevels(String name, double[] values) {
    double first = Double.NaN;
    double second = Double.NaN;
    for (double value : values) {
      if (Double.isNaN(value) || value == first || value == second) {
        continue;
      }
      if (!Double.isNaN(second)) {
        return Optional.empty();
      }
      second = first;
      first = value;
    }
    if (Double.isNaN(second)) {
      return Optional.empty();
    }
    int[] codes = new int[values.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = Double.isNaN(values[i]) ? Variable.MISSING : values[i] == first ? 0 : 1;
    }
    return Optional.of(
        Variable.categorical(name, codes, List.of(Numbers.exact(first), Numbers.exact(second))));
  }

  private Variable ordered(Field field, List<String> given) {
    Variable found = field.levels(rows);
    List<String> order =
        given.isEmpty() ? numericOrder(field, found) : given.stream().map(Text::tidy).toList();
    if (new HashSet<>(order).size() < order.size()) {
      throw frame.fault("--ordered lists a level of " + Text.quote(field.name()) + " twice.");
    }
    int[] place = found.levels().stream().mapToInt(order::indexOf).toArray();
    int[] codes = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      codes[i] = found.isMissing(i) ? Variable.MISSING : place[found.code(i)];
      if (codes[i] < 0 && !found.isMissing(i)) {
        String level = found.levels().get(found.code(i));
        throw frame.fault(
            rows[i],
            field,
            Text.quote(level)
                + " is not among the levels in --ordered."
                + Names.hint(level, order));
      }
    }
    return Variable.ordered(field.name(), codes, order);
  }

  private List<String> numericOrder(Field field, Variable found) {
    double[] values = new double[found.levels().size()];
    for (int i = 0; i < rows.length; i++) {
      if (!found.isMissing(i)) {
        values[found.code(i)] = field.number(rows[i]);
        if (Double.isNaN(values[found.code(i)])) {
          throw frame.fault(
              rows[i],
              field,
              "text has no order of its own. List the levels from lowest to highest, as in"
                  + " --ordered '"
                  + field.name()
                  + "=low|middle|high'.");
        }
      }
    }
    return Arrays.stream(Orders.ascending(values)).mapToObj(found.levels()::get).toList();
  }

  static void warnOfLookalikes(Variable variable, Journal journal) {
    Map<String, String> seen = new HashMap<>();
    for (String level : variable.levels()) {
      String other = seen.put(Text.lookalike(level), level);
      if (other != null) {
        journal.warn(
            Text.quote(variable.name())
                + " has both "
                + Text.quote(other)
                + " and "
                + Text.quote(level)
                + ", which count as different levels. Spell them alike if they are one.");
        return;
      }
    }
  }
}
