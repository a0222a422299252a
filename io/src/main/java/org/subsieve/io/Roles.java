package org.subsieve.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns that have a part other than covariate.
 *
 * @param treatment the treatment
 * @param outcomes the outcomes
 * @param set the set labels, if the units are matched
 * @param id the units' identifier
 * @param by what splits the file into studies
 */
record Roles(
    Field treatment,
    List<Field> outcomes,
    @Nullable Field set,
    @Nullable Field id,
    @Nullable Field by) {

  /** Returns the flags that name a column. */
  List<String> flagsOf(Field field) {
    List<String> flags = new ArrayList<>();
    flagged()
        .forEach(
            (flag, fields) -> {
              if (fields.stream().anyMatch(other -> other.column() == field.column())) {
                flags.add("--" + flag);
              }
            });
    return flags;
  }

  /** Refuses a column with two parts, and records the others. */
  void settle(Frame frame, Journal journal) {
    flagged()
        .forEach(
            (flag, fields) -> {
              for (Field field : fields) {
                if (flagsOf(field).size() > 1) {
                  throw frame.fault(
                      Text.quote(field.name())
                          + " is given as both "
                          + String.join(" and ", flagsOf(field))
                          + ". Name a different column for each.");
                }
              }
              journal.option(flag, fields.stream().map(Field::name).toList());
            });
  }

  private Map<String, List<Field>> flagged() {
    Map<String, List<Field>> all = new LinkedHashMap<>();
    all.put("treatment", List.of(treatment));
    all.put("outcome", outcomes);
    all.put("set", set == null ? List.of() : List.of(set));
    all.put("id", id == null ? List.of() : List.of(id));
    all.put("by", by == null ? List.of() : List.of(by));
    return all;
  }
}
