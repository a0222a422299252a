package org.subsieve.simulation;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** Collects the elements of one drawing. All text passes through an escaper. */
final class Svg {
  static final String INK = "#222";
  static final String GRID = "#e2e2e2";

  /** A generous mean width of a character, since the viewer chooses the font. */
  static final double CHARACTER_WIDTH = 7.4;

  private final StringBuilder body = new StringBuilder();

  /** Shortens a label to so many characters. */
  static String clipped(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** Writes text whose anchor is "start", "middle" or "end". */
  void text(double x, double y, String anchor, String text) {
    add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, escaped(text));
  }

  void heading(double x, double y, String text) {
    add("<text x=\"%.1f\" y=\"%.1f\" font-weight=\"bold\">%s</text>", x, y, escaped(text));
  }

  void line(
      double x1, double y1, double x2, double y2, String colour, double width, String dashes) {
    add(
        "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%.1f\"%s/>",
        x1,
        y1,
        x2,
        y2,
        colour,
        width,
        dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"");
  }

  /** Draws an outline, given relative to its centre. */
  void shape(double x, double y, String outline, String colour, String fill) {
    add(
        "<path d=\"M%.1f %.1f%s\" stroke=\"%s\" stroke-width=\"1.3\" fill=\"%s\"/>",
        x, y, outline, colour, fill);
  }

  String finish(String title, int width, int height) {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="%3$s">
        <title>%4$s</title>
        <rect width="100%%" height="100%%" fill="#fff"/>
        %5$s</svg>
        """,
        width,
        height,
        INK,
        escaped(title),
        body);
  }

  @FormatMethod
  private void add(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String escaped(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }
}
