package org.subsieve.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Names;
import org.subsieve.internal.Orders;

/**
 * Turns a table with a row for each set into one with a row for each unit. Columns that are named
 * in step with the outcomes (age_t and age_c beside y_t and y_c) become one column of the units.
 */
final class WideLayout {
  private static final Pattern ONE_UNIT =
      Pattern.compile(
          "(.*[^a-z])?(treat|treated|trt|case|exposed|control|ctrl|ctl)\\d*([^a-z].*)?"
              + "|.*[^a-z][tc]\\d*|[tc]\\d*[^a-z0-9].*");

  private final Frame wide;
  private final List<Field> outcomes;
  private final List<String> names = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final int[] rowOfUnit;
  private final int[] placeOfUnit;
  private final Request request;
  private final String prefix;
  private final String suffix;

  WideLayout(Frame wide, Request asked, Journal journal) {
    if (asked.treatment != null || asked.treatedValue != null || !asked.outcomes.isEmpty()) {
      throw new InvalidInputException(
          "--treated-outcome and --control-outcomes take the place of --treatment,"
              + " --treated-value and --outcome. Give one group or the other.");
    }
    this.wide = wide;
    outcomes = wide.fields(asked.wide, "--treated-outcome or --control-outcomes");
    if (outcomes.size() < asked.wide.size()) {
      throw wide.fault("--treated-outcome and --control-outcomes name a column twice.");
    }
    int[] rows = Rows.all(wide.table().rows());
    outcomes.forEach(field -> NumericColumns.read(wide, field, rows, "", journal));
    int width = outcomes.size();
    int[] units =
        IntStream.range(0, Math.multiplyExact(rows.length, width))
            .filter(unit -> isUnit(unit / width, unit % width))
            .toArray();
    rowOfUnit = Arrays.stream(units).map(unit -> unit / width).toArray();
    placeOfUnit = Arrays.stream(units).map(unit -> unit % width).toArray();
    List<String> given = outcomes.stream().map(Field::name).toList();
    prefix = shared(given, false);
    suffix = prefix.isEmpty() ? shared(given, true) : "";
    journal.option("treated-outcome", given.get(0));
    journal.option("control-outcomes", given.subList(1, width));
    journal.note(
        "Read each row as a set"
            + (units.length < rows.length * width
                ? "; an empty control outcome beside a filled one means a smaller set."
                : "."));

    request = new Request(asked);

    addColumns(journal);
    String stem = stem(prefix + suffix);
    request.outcomes = List.of(add(unused(stem.isEmpty() ? "outcome" : stem), outcomes));
    request.treatment = addNumbers("treated", unit -> placeOfUnit[unit] == 0 ? 1 : 0);
    // Codes for one column are applied as it is copied, since it may lose its name.
    request.missing = asked.missing.stream().filter(code -> code.indexOf('=') <= 0).toList();
    if (asked.set == null
        && wide.named().stream().noneMatch(field -> KnownNames.isSet(field.name()))) {
      // Row numbers would make the random draws depend on the order of the rows.
      int[] order = Orders.ascending(Fingerprints.ofRows(wide.named(), rows, asked.threads));
      int[] label = new int[order.length];
      IntStream.range(0, order.length).forEach(rank -> label[order[rank]] = rank + 1);
      request.set = addNumbers("set", unit -> label[rowOfUnit[unit]]);
      journal.note("Numbered the sets by their content. Name a column with --set to trace them.");
    } else {
      requireOneRowEach(SetColumns.find(wide, asked.set, journal), asked);
    }
  }

  /**
   * Returns whether a name has an arm's tag, or is one of as many numbered names as a row has
   * units.
   */
  static boolean describesOneUnit(String name, Frame frame, int units) {
    String stem = name.replaceFirst("\\d$", "");
    // One letter and a number, as in x1 and x2, is how unrelated covariates are named.
    boolean numbered =
        stem.length() > 1
            && !stem.equals(name)
            && IntStream.rangeClosed(0, 9)
                    .filter(digit -> frame.find(stem + digit).isPresent())
                    .count()
                == units;
    return numbered || ONE_UNIT.matcher(Text.fold(name)).matches();
  }

  /** Returns what to ask of {@link #frame}. */
  Request request() {
    return request;
  }

  Frame frame() {
    int[] rows = rowOfUnit;
    IntUnaryOperator rowNumber = wide.table().rowNumber();
    Table table =
        new Table(
            names,
            columns,
            rows.length,
            unit -> rowNumber.applyAsInt(rows[unit]),
            wide.table().delimiter());
    return new Frame(wide.source(), table, wide.decimal(), request);
  }

  /** Takes the columns that this layout made up out of the recorded options. */
  void forgetMadeUpOptions(Request asked, Journal journal) {
    List.of("treatment", "treated-value", "outcome").forEach(journal::forget);
    if (asked.set == null && request.set != null) {
      journal.forget("set");
    }
  }

  /** An absent control is no unit, unless the set would otherwise have none to lose. */
  private boolean isUnit(int row, int place) {
    return place == 0
        || !outcomes.get(place).isMissing(row)
        || (place == 1 && outcomes.stream().skip(1).allMatch(field -> field.isMissing(row)));
  }

  private void addColumns(Journal journal) {
    Set<Field> taken = new HashSet<>(outcomes);
    String first = tag(outcomes.get(0));
    for (Field field : wide.named()) {
      String name = field.name();
      boolean tagFirst = !suffix.isEmpty();
      if (taken.contains(field)
          || first.isEmpty()
          || !(tagFirst ? name.startsWith(first) : name.endsWith(first))) {
        continue;
      }
      String base =
          tagFirst
              ? name.substring(first.length())
              : name.substring(0, name.length() - first.length());
      List<Field> family =
          outcomes.stream()
              .flatMap(each -> wide.find(tagFirst ? tag(each) + base : base + tag(each)).stream())
              .toList();
      if (family.size() == outcomes.size() && !stem(base).isEmpty()) {
        taken.addAll(family);
        journal.note(
            "Read "
                + Names.list(family.stream().map(Field::name).toList(), 10)
                + " as the units' "
                + Text.quote(add(unused(stem(base)), family))
                + ".");
      }
    }
    for (Field field : wide.named()) {
      if (!taken.contains(field)) {
        add(field.name(), Collections.nCopies(outcomes.size(), field));
        if (describesOneUnit(field.name(), wide, outcomes.size())
            && Stream.concat(request.covariates.stream(), request.labels.stream())
                .anyMatch(name -> Text.fold(name).equals(Text.fold(field.name())))) {
          journal.warn(
              Text.quote(field.name())
                  + " seems to describe one unit of each set. The guarantee holds only if the"
                  + " others share its value.");
        }
      }
    }
  }

  private String add(String name, List<Field> sources) {
    Column column = new Column(sources.get(0).column().isTyped());
    List<Field> keys = sources.stream().map(Field::asKey).toList();
    for (int unit = 0; unit < rowOfUnit.length; unit++) {
      Field source = keys.get(placeOfUnit[unit]);
      if (source.isMissing(rowOfUnit[unit])) {
        column.add("");
      } else {
        column.addFrom(source.column(), rowOfUnit[unit]);
      }
    }
    column.labelValues(sources.get(0).column().valueLabels());
    names.add(name);
    columns.add(column);
    return name;
  }

  private String addNumbers(String wanted, IntUnaryOperator values) {
    Column column = new Column(true);
    IntStream.range(0, rowOfUnit.length).forEach(unit -> column.add(values.applyAsInt(unit)));
    String name = unused(wanted);
    names.add(name);
    columns.add(column);
    return name;
  }

  private void requireOneRowEach(Field set, Request asked) {
    Field by = asked.by == null ? null : wide.field(asked.by, "--by");
    int[] twice = Reuse.firstRepeat(set, by, Rows.all(wide.table().rows()));
    if (twice.length > 0) {
      throw wide.fault(
          twice[1],
          set,
          "the set is also in row "
              + wide.rowNumber(twice[0])
              + ", but a wide file has one row for each set. Give each control a column.");
    }
  }

  private String unused(String wanted) {
    String name = wanted;
    while (wide.find(name).isPresent() || names.contains(name)) {
      name += "_";
    }
    return name;
  }

  /** Returns what tells this unit's outcome from the others', such as "t" or "control2". */
  private String tag(Field outcome) {
    return outcome.name().substring(prefix.length(), outcome.name().length() - suffix.length());
  }

  private static String stem(String text) {
    return text.replaceAll("^[\\s._-]+|[\\s._-]+$", "");
  }

  /** Returns the start or the end that all names share, in whole words if it has any. */
  private static String shared(List<String> names, boolean atEnd) {
    UnaryOperator<String> turn =
        text -> atEnd ? new StringBuilder(text).reverse().toString() : text;
    String common = turn.apply(names.get(0));
    for (String name : names) {
      while (!turn.apply(name).startsWith(common)) {
        common = common.substring(0, common.length() - 1);
      }
    }
    return turn.apply(common.replaceAll("(?<=[\\s._-])[^\\s._-]+$", ""));
  }
}
