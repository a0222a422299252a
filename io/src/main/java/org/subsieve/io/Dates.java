package org.subsieve.io;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;

/** Keeps dates as ISO text, since each program counts them from a different day. */
final class Dates {
  static final double MILLIS_PER_DAY = 86_400_000;

  private static final double MOST_DAYS = 3_000_000;

  private static final Pattern WRITTEN =
      Pattern.compile(
          "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3(\\d\\d){1,2}"
              + "|\\d\\d?[- ]?\\p{Alpha}{3}[- ]?\\d{4}|\\p{Alpha}{3} \\d\\d?, \\d{4})([ T].*)?");

  private Dates() {}

  /** Returns whether a column holds dates, in any of the usual spellings, and nothing else. */
  static boolean areAllOf(Field field, int[] rows) {
    LongIndex seen = new LongIndex();
    for (int row : rows) {
      long cell = field.column().cell(row);
      int known = seen.size();
      if (!field.isMissingCell(cell)
          && seen.add(cell) == known
          && !WRITTEN.matcher(Text.tidy(field.textOf(cell))).matches()) {
        return false;
      }
    }
    return seen.size() > 0;
  }

  /** Adds the moment so many days after an epoch; a count that no calendar holds stays a number. */
  static void add(Column column, LocalDateTime epoch, double days) {
    if (Math.abs(days) < MOST_DAYS) {
      column.add(text(epoch.plus(Math.round(days * MILLIS_PER_DAY), ChronoUnit.MILLIS)));
    } else {
      column.add(days);
    }
  }

  static String text(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
  }
}
