package org.subsieve.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import org.subsieve.report.internal.text.VisibleText;

/** Collects the shapes of one figure, which {@link Drawing} then writes in any format. */
public final class Canvas {
  public static final double LINE_HEIGHT = 15;
  public static final double MARGIN = 8;

  /** Which part of a text stands at its position. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** A pen; the dashes are an SVG dash array, or empty. */
  public record Stroke(String colour, double width, String dashes) {
    public static final Stroke AXIS = new Stroke(Palette.MUTED, 1, "");
    public static final Stroke GRID = new Stroke(Palette.FAINT, 1, "");
    public static final Stroke REFERENCE = new Stroke(Palette.MUTED, 1, "4 3");
  }

  private final List<Drawing.Shape> shapes = new ArrayList<>();

  /** Writes a line of text that is vertically centred on y. */
  public void text(double x, double y, Anchor anchor, String colour, String text) {
    add(x, y, anchor, colour, false, text);
  }

  public void boldText(double x, double y, Anchor anchor, String text) {
    add(x, y, anchor, Palette.INK, true, text);
  }

  private void add(double x, double y, Anchor anchor, String colour, boolean bold, String text) {
    if (!text.isEmpty()) {
      shapes.add(
          new Drawing.Text(
              x, y + 0.35 * TextWidths.SIZE, anchor, colour, bold, VisibleText.visible(text)));
    }
  }

  /** Writes lines downwards from a top edge, and returns their bottom edge. */
  public double lines(double x, double top, Anchor anchor, String colour, List<String> lines) {
    for (int line = 0; line < lines.size(); line++) {
      text(x, top + (line + 0.5) * LINE_HEIGHT, anchor, colour, lines.get(line));
    }
    return top + height(lines);
  }

  public static double height(List<String> lines) {
    return lines.size() * LINE_HEIGHT;
  }

  /** Writes prose from a top edge within a width, and returns its bottom edge. */
  public double paragraph(double x, double top, double width, String colour, String text) {
    return lines(x, top, Anchor.START, colour, TextWidths.wrap(text, width));
  }

  /** Joins points, given as x, y, x, y and so on. */
  public void line(Stroke stroke, double... points) {
    shapes.add(new Drawing.Outline(points, "", stroke));
  }

  public void polygon(String fill, Stroke stroke, double... points) {
    shapes.add(new Drawing.Outline(points, fill, stroke));
  }

  public void box(double x, double y, double width, double height, String fill, Stroke stroke) {
    polygon(fill, stroke, x, y, x + width, y, x + width, y + height, x, y + height);
  }

  public void circle(double x, double y, double radius, String fill, Stroke stroke) {
    shapes.add(new Drawing.Circle(x, y, radius, fill, stroke));
  }

  public Drawing finish(double width, double height, String title) {
    return new Drawing(
        Math.ceil(width), Math.ceil(height), VisibleText.visible(title), List.copyOf(shapes));
  }
}
