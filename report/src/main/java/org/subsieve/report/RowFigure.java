package org.subsieve.report;

import java.util.List;
import java.util.stream.IntStream;

/** A figure with a row for each of some items, which can be cut into pages between rows. */
abstract class RowFigure<T> implements Figure {
  private static final int LINES_PER_PAGE = 54;

  abstract List<T> rows();

  /** Returns about how many lines of text a row takes in the wide layout, spacing included. */
  abstract double lines(T row);

  abstract String draw(List<T> someRows, int width);

  @Override
  public final String draw(int width) {
    return draw(rows(), width);
  }

  @Override
  public final List<String> drawParts(int width) {
    List<T> rows = rows();
    int pages = (int) Math.ceil(rows.stream().mapToDouble(this::lines).sum() / LINES_PER_PAGE);
    int parts = Math.max(1, Math.min(pages, rows.size()));
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                draw(
                    rows.subList(part * rows.size() / parts, (part + 1) * rows.size() / parts),
                    width))
        .toList();
  }
}
