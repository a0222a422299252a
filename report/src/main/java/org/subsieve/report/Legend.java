package org.subsieve.report;

import java.util.ArrayList;
import java.util.List;
import org.subsieve.report.Svg.Anchor;

/** A key to a figure's symbols, set in as many rows as it needs. */
final class Legend {
  private static final double SYMBOL_WIDTH = 30;
  private static final double GAP = 16;

  /** Draws a symbol, at most 24 wide, around a point. */
  interface Symbol {
    void drawAt(double x, double y);
  }

  private record Entry(String text, Symbol symbol) {}

  private final List<Entry> entries = new ArrayList<>();

  void add(String text, Symbol symbol) {
    entries.add(new Entry(text, symbol));
  }

  /** Draws the key from a top edge, and returns its bottom edge. */
  double draw(Svg svg, double top, double figureWidth) {
    double x = Svg.MARGIN;
    double rowTop = top;
    double bottom = top;
    for (Entry entry : entries) {
      List<String> lines = Font.wrap(entry.text(), figureWidth - 2 * Svg.MARGIN - SYMBOL_WIDTH);
      double width = SYMBOL_WIDTH + Font.widest(lines.stream());
      if (x > Svg.MARGIN && x + width > figureWidth - Svg.MARGIN) {
        x = Svg.MARGIN;
        rowTop = bottom + 3;
      }
      entry.symbol().drawAt(x + 12, rowTop + Svg.LINE_HEIGHT / 2);
      bottom =
          Math.max(bottom, svg.lines(x + SYMBOL_WIDTH, rowTop, Anchor.START, Palette.INK, lines));
      x += width + GAP;
    }
    return bottom;
  }
}
