package org.subsieve.report.internal.drawing;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.subsieve.report.internal.drawing.Canvas.Anchor;
import org.subsieve.report.internal.drawing.Canvas.Stroke;

/**
 * Series of values, perhaps with error bars, against a parameter that takes a few values.
 *
 * @param references values to mark with a dashed line
 */
public record LinePlot(
    String title, String parameter, List<Series> series, List<Double> references) {
  private static final double HEIGHT = 180;
  private static final double INSET = 28;

  /** A value at a position, with a bar from lower to upper unless those are equal. */
  public record Point(double position, double value, double lower, double upper) {}

  /** Points in order of position. */
  public record Series(SeriesStyle style, List<Point> points) {}

  /**
   * Draws the plot from a top edge, on the axis that goes between two heights; returns its bottom.
   */
  public double draw(
      Canvas canvas,
      double x,
      double right,
      double top,
      BiFunction<Double, Double, Axis> vertical) {
    double plotTop = canvas.paragraph(x, top, right - x, Palette.INK, title) + 14;
    Axis values = vertical.apply(plotTop + HEIGHT, plotTop);
    double left = x + TextWidths.widest(values.ticks().stream().map(Axis.Tick::label).toList()) + 8;
    Axis positions =
        Axis.through(
            series.stream()
                .flatMap(one -> one.points().stream())
                .map(Point::position)
                .distinct()
                .sorted()
                .toList(),
            left + INSET,
            right - INSET);
    values.drawGrid(canvas, left, right, true);
    references.forEach(
        level -> canvas.line(Stroke.REFERENCE, left, values.at(level), right, values.at(level)));
    // Series are set slightly apart, and the first is drawn last, so that ties hide nothing.
    double spacing = Math.min(8, 1.6 * INSET / series.size());
    for (int index = series.size() - 1; index >= 0; index--) {
      double shift = spacing * (index - (series.size() - 1) / 2.0);
      draw(canvas, series.get(index), position -> positions.at(position) + shift, values);
    }
    double y = positions.drawBelow(canvas, plotTop + HEIGHT + 10, right + Canvas.MARGIN);
    return canvas.lines(
        (left + right) / 2,
        y,
        Anchor.MIDDLE,
        Palette.INK,
        TextWidths.wrap(parameter, right - left));
  }

  private static void draw(Canvas canvas, Series series, DoubleUnaryOperator x, Axis y) {
    List<Point> points =
        series.points().stream().filter(point -> !Double.isNaN(point.value())).toList();
    if (points.size() > 1) {
      canvas.line(
          series.style().stroke(),
          points.stream()
              .flatMapToDouble(
                  point -> DoubleStream.of(x.applyAsDouble(point.position()), y.at(point.value())))
              .toArray());
    }
    for (Point point : points) {
      double at = x.applyAsDouble(point.position());
      if (point.lower() < point.upper()) {
        canvas.line(series.style().bar(), at, y.at(point.lower()), at, y.at(point.upper()));
      }
      series.style().draw(canvas, at, y.at(point.value()));
    }
  }
}
