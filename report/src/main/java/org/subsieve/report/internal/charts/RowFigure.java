package org.subsieve.report.internal.charts;

import java.util.List;
import java.util.stream.IntStream;
import org.subsieve.report.internal.drawing.Drawing;

/** A figure with a row for each of some items, which can be cut into pages between rows. */
abstract class RowFigure<T> extends Figure {
  private static final double PAGE_HEIGHT = 1000;

  abstract List<T> rows();

  abstract Drawing draw(List<T> someRows, int width);

  @Override
  public final Drawing draw(int width) {
    return draw(rows(), width);
  }

  @Override
  final List<Drawing> cutIntoPages(Drawing whole) {
    List<T> rows = rows();

    int pages = Math.min(rows.size(), (int) Math.ceil(whole.height() / PAGE_HEIGHT));
    if (pages <= 1) {
      return List.of(whole);
    }
    return IntStream.range(0, pages)
        .mapToObj(
            page -> rows.subList(page * rows.size() / pages, (page + 1) * rows.size() / pages))
        .map(someRows -> draw(someRows, WIDE))
        .toList();
  }
}
