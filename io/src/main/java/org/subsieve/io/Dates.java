package org.subsieve.io;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Keeps dates as ISO text, since each program counts them from a different day. */
final class Dates {
  static final double MILLIS_PER_DAY = 86_400_000;

  private static final double MOST_DAYS = 3_000_000;

  private Dates() {}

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
