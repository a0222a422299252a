package org.subsieve.report.internal.drawing;

import java.util.List;
import org.subsieve.report.internal.drawing.Canvas.Anchor;
import org.subsieve.report.internal.drawing.Canvas.Stroke;

/**
 * A finished figure, in CSS pixels from its top left corner. Its texts hold no control character.
 */
public record Drawing(double width, double height, String title, List<Shape> shapes) {
  /** Appears in each figure's file, and so tells ours from a user's. */
  public static final String SIGNATURE = "subsieve-figure";

  /** Something drawn, over whatever came before it. */
  public sealed interface Shape {}

  public record Text(
      double x, double baseline, Anchor anchor, String colour, boolean bold, String text)
      implements Shape {}

  /** Points as x, y, x, y and so on: a polygon, or with an empty fill an open line. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and only read.
  record Outline(double[] points, String fill, Stroke stroke) implements Shape {}

  record Circle(double x, double y, double radius, String fill, Stroke stroke) implements Shape {}

  public String svg() {
    return SvgMarkup.of(this);
  }
}
