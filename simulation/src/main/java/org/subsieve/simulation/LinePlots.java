package org.subsieve.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.subsieve.internal.Numbers;

/** Plots side by side, each of one measure against the parameter that a panel varies. */
final class LinePlots {
  private static final double HEIGHT = 170;
  private static final double LABEL_WIDTH = 50;
  private static final double INSET = 30;
  private static final double LEAST_TICK_GAP = 32;

  private final Svg svg;
  private final List<Performance> cells;
  private final Map<String, SeriesStyle> styles;
  private final double top;
  private final double[] positions;

  LinePlots(Svg svg, List<Performance> cells, Map<String, SeriesStyle> styles, double above) {
    this.svg = svg;
    this.cells = cells.stream().sorted(Comparator.comparingDouble(LinePlots::position)).toList();
    this.styles = styles;
    top = above + 30;
    positions = this.cells.stream().mapToDouble(LinePlots::position).distinct().toArray();
  }

  /** Returns the lower edge. */
  double draw(List<ValueAxis> axes) {
    double slot = (Figure.WIDTH - Figure.MARGIN) / (double) axes.size();
    for (int i = 0; i < axes.size(); i++) {
      frame(axes.get(i), i * slot + LABEL_WIDTH, (i + 1) * slot);
      series(axes.get(i), i * slot + LABEL_WIDTH, (i + 1) * slot);
    }
    return top + HEIGHT + 44;
  }

  private void frame(ValueAxis axis, double left, double right) {
    svg.text(left, top - 10, "start", axis.title());
    for (int tick = 0; tick <= axis.steps(); tick++) {
      double y = y(axis, tick * axis.step());
      svg.line(left, y, right, y, Svg.GRID, 1, "");
      svg.text(left - 6, y + 4, "end", axis.label(tick));
    }
    axis.levels()
        .forEach(level -> svg.line(left, y(axis, level), right, y(axis, level), Svg.INK, 1, "4 4"));
    double labelled = Double.NEGATIVE_INFINITY;
    for (double position : positions) {
      double x = x(position, left, right);
      if (x - labelled >= LEAST_TICK_GAP) {
        svg.text(x, top + HEIGHT + 20, "middle", Numbers.rounded(position, 4));
        labelled = x;
      }
    }
    svg.text(
        (left + right) / 2,
        top + HEIGHT + 37,
        "middle",
        Svg.clipped(cells.get(0).cell().placement().axis(), 50));
  }

  private void series(ValueAxis axis, double left, double right) {
    List<String> arms = List.copyOf(styles.keySet());
    // Arms are set slightly apart, and the first is drawn last, so that ties hide nothing.
    double gap = Math.min(5, 1.5 * INSET / arms.size());
    for (int index = arms.size() - 1; index >= 0; index--) {
      SeriesStyle style = Objects.requireNonNull(styles.get(arms.get(index)));
      double shift = gap * (index - (arms.size() - 1) / 2.0);
      List<double[]> points = new ArrayList<>();
      for (Performance one : cells) {
        Estimate estimate = axis.measure().apply(one);
        if (one.cell().arm().equals(arms.get(index)) && !Double.isNaN(estimate.mean())) {
          double x = x(position(one), left, right) + shift;
          style.errorBar(
              svg, x, y(axis, ValueAxis.lower(estimate)), x, y(axis, ValueAxis.upper(estimate)));
          points.add(new double[] {x, y(axis, estimate.mean())});
        }
      }
      for (int i = 1; i < points.size(); i++) {
        style.link(
            svg, points.get(i - 1)[0], points.get(i - 1)[1], points.get(i)[0], points.get(i)[1]);
      }
      points.forEach(point -> style.point(svg, point[0], point[1]));
    }
  }

  private double x(double position, double left, double right) {
    double span = positions[positions.length - 1] - positions[0];
    double share = span == 0 ? 0.5 : (position - positions[0]) / span;
    return left + INSET + share * (right - left - 2 * INSET);
  }

  private double y(ValueAxis axis, double value) {
    return top + HEIGHT * (1 - axis.share(value));
  }

  private static double position(Performance one) {
    return one.cell().placement().position();
  }
}
