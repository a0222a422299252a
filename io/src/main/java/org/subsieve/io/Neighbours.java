package org.subsieve.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Builds sets from Stata's psmatch2, where _n1, _n2, … of a treated row hold its controls' _id. */
final class Neighbours {
  private Neighbours() {}

  static boolean isFirst(Frame frame, Field field) {
    return field.name().matches("(?i)X?_n1") && frame.find(prefix(field) + "id").isPresent();
  }

  /** Returns a column that gives each matched row the _id of its treated unit. */
  static Field sets(Frame frame, Field first, byte[] arms, Journal journal) {
    Field id = frame.field(prefix(first) + "id", "psmatch2").asKey();
    Map<Double, Integer> rowOfId = new HashMap<>();
    for (int row = 0; row < arms.length; row++) {
      if (!Double.isNaN(id.number(row)) && rowOfId.put(id.number(row), row) != null) {
        throw frame.fault(
            row,
            id,
            Text.quote(id.text(row))
                + " appears twice. Analyse each run of psmatch2 from a file of its own.");
      }
    }
    int[] treatedRow = new int[arms.length];
    Arrays.fill(treatedRow, -1);
    Optional<Field> next = Optional.of(first);
    for (int k = 2; next.isPresent(); k++) {
      link(frame, next.get().asKey(), id, arms, rowOfId, treatedRow);
      next = frame.find(prefix(first) + "n" + k);
    }
    Column labels = new Column(true);
    for (int row : treatedRow) {
      labels.add(row < 0 ? Double.NaN : id.number(row));
    }
    journal.note("Built the sets from psmatch2's neighbours; each is named by its treated _id.");
    return new Field(first.name(), labels, '.', MissingCodes.NONE);
  }

  private static void link(
      Frame frame,
      Field neighbour,
      Field id,
      byte[] arms,
      Map<Double, Integer> rowOfId,
      int[] treatedRow) {
    for (int row = 0; row < arms.length; row++) {
      if (arms[row] != Treatment.TREATED || neighbour.isMissing(row)) {
        continue;
      }
      if (Double.isNaN(id.number(row))) {
        throw frame.fault(row, id, "a matched row has no number here. Export the data again.");
      }
      String named = "the neighbour " + Text.quote(neighbour.text(row));
      Integer control = rowOfId.get(neighbour.number(row));
      if (control == null) {
        throw frame.fault(
            row, neighbour, named + " is no row's _id. Keep the matched controls in the file.");
      }
      if (arms[control] != Treatment.CONTROL) {
        throw frame.fault(
            row, neighbour, named + " is not a control. Check --treatment and --treated-value.");
      }
      if (treatedRow[control] >= 0) {
        throw frame.fault(
            row,
            neighbour,
            named
                + " is also matched to row "
                + frame.rowNumber(treatedRow[control])
                + ". "
                + Reuse.REMEDY);
      }
      treatedRow[control] = row;
      treatedRow[row] = row;
    }
  }

  /** R's read.csv puts an X before a leading underscore. */
  private static String prefix(Field first) {
    return first.name().substring(0, first.name().length() - 2);
  }
}
