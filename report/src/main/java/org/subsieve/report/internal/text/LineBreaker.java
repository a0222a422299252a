package org.subsieve.report.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Breaks text into lines of at most a width, at the best places that allow it. Drops no word. */
public final class LineBreaker {
  private static final String RELATIONS = "=≤<>";

  /** Places to break, from best to worst. */
  private enum Break {
    BEFORE_AND,
    AWAY_FROM_RELATIONS,
    AFTER_SPACE,
    AFTER_PUNCTUATION,
    BETWEEN_LETTERS
  }

  private static final Break[] BREAKS = Break.values();
  private static final Pattern LETTER_BOUNDARY = Pattern.compile("\\b{g}");

  private final double width;
  private final ToDoubleFunction<String> measure;

  public LineBreaker(double width, ToDoubleFunction<String> measure) {
    this.width = width;
    this.measure = measure;
  }

  /** Breaks a rule, between its conditions where they fit. */
  public List<String> rule(String text) {
    return lines(text, Break.BEFORE_AND);
  }

  public List<String> prose(String text) {
    return lines(text, Break.AWAY_FROM_RELATIONS);
  }

  /** Cuts text at each space that comes before a word or a sign, and drops that space. */
  public static List<String> atSpacesBefore(String next, String text) {
    List<String> parts = new ArrayList<>();
    String place = " " + next;
    int start = 0;
    for (int at = text.indexOf(place); at >= 0; at = text.indexOf(place, start)) {
      parts.add(text.substring(start, at));
      start = at + 1;
    }
    parts.add(text.substring(start));
    return parts;
  }

  private List<String> lines(String text, Break best) {
    List<String> lines = new ArrayList<>();
    lines.add("");
    place(text, Arrays.binarySearch(BREAKS, best), lines);
    for (int line = 0; line < lines.size(); line++) {
      lines.set(line, lines.get(line).stripTrailing());
    }
    return lines;
  }

  private void place(String piece, int nextBreak, List<String> lines) {
    int last = lines.size() - 1;
    String longer = lines.get(last).concat(piece);
    if (fits(longer)) {
      lines.set(last, longer);
    } else if (nextBreak == BREAKS.length || fits(piece)) {
      lines.add(piece);
    } else {
      for (String part : parts(piece, BREAKS[nextBreak])) {
        place(part, nextBreak + 1, lines);
      }
    }
  }

  private boolean fits(String line) {
    return measure.applyAsDouble(line.stripTrailing()) <= width;
  }

  private static List<String> parts(String piece, Break kind) {
    if (kind == Break.BETWEEN_LETTERS) {
      return List.of(LETTER_BOUNDARY.split(piece, 0));
    }
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = 1; at < piece.length(); at++) {
      char before = piece.charAt(at - 1);
      if (kind == Break.AFTER_PUNCTUATION
          ? "_/.,-".indexOf(before) >= 0
          : before == ' ' && breaksAfterSpace(piece, at, kind)) {
        parts.add(piece.substring(start, at));
        start = at;
      }
    }
    parts.add(piece.substring(start));
    return parts;
  }

  private static boolean breaksAfterSpace(String piece, int at, Break kind) {
    if (kind == Break.BEFORE_AND) {
      return piece.startsWith("and ", at);
    }
    return kind == Break.AFTER_SPACE
        || (at > 1
            && RELATIONS.indexOf(piece.charAt(at - 2)) < 0
            && RELATIONS.indexOf(piece.charAt(at)) < 0);
  }
}
