package org.subsieve.report;

import java.util.List;
import org.subsieve.api.result.Options;
import org.subsieve.report.Svg.Stroke;

/**
 * The mark of the method at an index, the same in tables and figures: a shape, or else a letter.
 */
record MethodMark(int index) {
  private static final String GLYPHS = "●▲■◆▼";
  private static final List<double[]> OUTLINES =
      List.of(
          new double[] {0, -5.5, 5.5, 4.5, -5.5, 4.5},
          new double[] {-4.2, -4.2, 4.2, -4.2, 4.2, 4.2, -4.2, 4.2},
          new double[] {0, -6, 6, 0, 0, 6, -6, 0},
          new double[] {0, 5.5, 5.5, -4.5, -5.5, -4.5});
  private static final List<String> DASHES = List.of("", "7 3", "2 3", "8 3 2 3", "4 4");

  static MethodMark of(Options options, String method) {
    return new MethodMark(options.methods().indexOf(method));
  }

  String glyph() {
    return index < GLYPHS.length()
        ? GLYPHS.substring(index, index + 1)
        : Character.toString('a' + (index - GLYPHS.length()) % 26);
  }

  Stroke stroke() {
    return new Stroke(
        Palette.series(index), index == 0 ? 2 : 1.4, DASHES.get(index % DASHES.size()));
  }

  void draw(Svg svg, double x, double y) {
    String colour = Palette.series(index);
    Stroke halo = new Stroke(Palette.PAPER, 0.8, "");
    if (index == 0) {
      svg.circle(x, y, 4.8, colour, halo);
    } else if (index < GLYPHS.length()) {
      double[] points = OUTLINES.get(index - 1).clone();
      for (int at = 0; at < points.length; at++) {
        points[at] += at % 2 == 0 ? x : y;
      }
      svg.polygon(colour, halo, points);
    } else {
      svg.circle(x, y, 5.5, Palette.PAPER, halo);
      svg.text(x, y - 1, Svg.Anchor.MIDDLE, colour, glyph());
    }
  }
}
