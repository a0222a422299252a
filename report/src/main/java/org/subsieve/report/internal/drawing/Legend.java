package org.subsieve.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import org.subsieve.report.internal.drawing.Canvas.Anchor;

/** A key to a figure's symbols, set in as many rows as it needs. */
public final class Legend {
  private static final double SYMBOL_WIDTH = 30;
  private static final double GAP = 16;

  /** Draws a symbol, at most 24 wide, around a point. */
  public interface Symbol {
    void drawAt(double x, double y);
  }

  private record Entry(String text, Symbol symbol) {}

  private final List<Entry> entries = new ArrayList<>();

  public void add(String text, Symbol symbol) {
    entries.add(new Entry(text, symbol));
  }

  /** Draws the key from a top edge, and returns its bottom edge. */
  public double draw(Canvas canvas, double top, double figureWidth) {
    double x = Canvas.MARGIN;
    double rowTop = top;
    double bottom = top;
    for (Entry entry : entries) {
      List<String> lines =
          TextWidths.wrap(entry.text(), figureWidth - 2 * Canvas.MARGIN - SYMBOL_WIDTH);
      double width = SYMBOL_WIDTH + TextWidths.widest(lines);
      if (x > Canvas.MARGIN && x + width > figureWidth - Canvas.MARGIN) {
        x = Canvas.MARGIN;
        rowTop = bottom + 3;
      }
      entry.symbol().drawAt(x + 12, rowTop + Canvas.LINE_HEIGHT / 2);
      bottom =
          Math.max(
              bottom, canvas.lines(x + SYMBOL_WIDTH, rowTop, Anchor.START, Palette.INK, lines));
      x += width + GAP;
    }
    return bottom;
  }
}
