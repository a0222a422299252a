package org.subsieve.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Variable;

/** Looks for a unit that appears twice, which would make the sets depend on each other. */
final class Reuse {
  static final String REMEDY =
      "A unit can be in only one set, once. Rematch without replacement: replace = FALSE in"
          + " MatchIt, noreplacement in psmatch2, or subsieve match.";

  /** Treated rows that might repeat by chance when none is seen to: the rule of three. */
  private static final int UNSEEN_REPEATS = 3;

  private Reuse() {}

  /** Refuses an identifier that is missing, or repeats within a {@code by} value. */
  static void requireDistinct(Frame frame, Roles roles, Field id, int[] rows) {
    for (int row : rows) {
      if (id.isMissing(row)) {
        throw frame.fault(row, id, "the identifier is missing. Fill it in, or leave out --id.");
      }
    }
    int[] twice = firstRepeat(id, roles.by(), rows);
    if (twice.length > 0) {
      throw frame.fault(
          twice[1],
          id,
          "the unit "
              + Text.quote(id.text(twice[1]))
              + " is also in row "
              + frame.rowNumber(twice[0])
              + ". "
              + (roles.set() == null ? "Keep one row for each unit, or check --id." : REMEDY));
    }
  }

  /** Without an identifier reuse cannot be proved, but it leaves traces. */
  static void warn(
      Frame frame, Roles roles, int[] rows, byte[] arms, long[] unitHashes, Journal journal) {
    List<Field> ids =
        frame.named().stream()
            .filter(field -> KnownNames.isIdentifier(field.name()))
            .filter(field -> !KnownNames.isSet(field.name()) && roles.flagsOf(field).isEmpty())
            .toList();
    if (ids.stream().anyMatch(id -> firstRepeat(id, roles.by(), rows).length == 0)) {
      return;
    }
    for (Field id : ids) {
      journal.warn(
          Text.quote(id.name())
              + " looks like an identifier, but repeats. If it identifies units, give it as --id. "
              + REMEDY);
    }
    long[] counts = new long[2];
    long[] equalPairs = new long[2];
    LongIndex distinct = new LongIndex();
    int[] seen = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      counts[arms[rows[i]]]++;
      equalPairs[arms[rows[i]]] += seen[distinct.add(unitHashes[i])]++;
    }
    double pairsRatio = counts[0] * (counts[0] - 1.0) / (counts[1] * (counts[1] - 1.0));
    if (ids.isEmpty() && equalPairs[0] > 2 * pairsRatio * (equalPairs[1] + UNSEEN_REPEATS)) {
      journal.warn(
          "Controls are identical in every column far more often than treated units are, as after"
              + " matching with replacement. Check it with --id. "
              + REMEDY);
    }
  }

  /** Returns the two rows of the first repeated value, or none. */
  static int[] firstRepeat(Field id, @Nullable Field by, int[] rows) {
    boolean plain = id.column().textCount() == 0 && !id.column().isTyped();
    Variable levels = plain ? null : id.levels(rows);
    Variable studies = by == null ? null : by.levels(rows);
    LongIndex values = new LongIndex();
    LongIndex pairs = new LongIndex();
    int[] firstRow = new int[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      if (!id.isMissing(rows[i])) {
        int value = values.add(levels == null ? id.column().cell(rows[i]) : levels.code(i));
        int unit = studies == null ? value : pairs.add((long) studies.code(i) << 32 | value);
        if (unit < count) {
          return new int[] {firstRow[unit], rows[i]};
        }
        firstRow[count++] = rows[i];
      }
    }
    return new int[0];
  }
}
