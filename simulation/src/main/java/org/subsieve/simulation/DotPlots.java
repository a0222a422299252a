package org.subsieve.simulation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * Plots side by side, each of one measure, with a band for each scenario and a dot for each arm.
 */
final class DotPlots {
  private static final int LONGEST_NAME = 30;
  private static final double ARM_GAP = 7;
  private static final double PLOT_GAP = 36;

  private final Svg svg;
  private final List<Performance> cells;
  private final Map<String, SeriesStyle> styles;
  private final List<String> scenarios;
  private final double top;
  private final double band;
  private final double bottom;

  DotPlots(Svg svg, List<Performance> cells, Map<String, SeriesStyle> styles, double above) {
    this.svg = svg;
    this.cells = cells;
    this.styles = styles;
    scenarios = Cells.scenarios(cells);
    top = above + 44;
    band = 12 + ARM_GAP * styles.size();
    bottom = top + band * scenarios.size();
  }

  /** Returns the lower edge. */
  double draw(List<ValueAxis> axes) {
    int longest = 0;
    for (int row = 0; row < scenarios.size(); row++) {
      String name = Svg.clipped(scenarios.get(row), LONGEST_NAME);
      svg.text(Figure.MARGIN, top + band * (row + 0.5) + 4, "start", name);
      longest = Math.max(longest, name.length());
    }
    for (int row = 0; row <= scenarios.size(); row++) {
      svg.line(
          Figure.MARGIN,
          top + band * row,
          Figure.WIDTH - Figure.MARGIN,
          top + band * row,
          "#bbb",
          1,
          "");
    }
    double left = 2 * Figure.MARGIN + Svg.CHARACTER_WIDTH * longest;
    double slot = (Figure.WIDTH - Figure.MARGIN - 8 + PLOT_GAP - left) / axes.size();
    for (int i = 0; i < axes.size(); i++) {
      plot(axes.get(i), left + i * slot, slot - PLOT_GAP);
    }
    return bottom + 24;
  }

  private void plot(ValueAxis axis, double left, double width) {
    DoubleUnaryOperator x = value -> left + width * axis.share(value);
    svg.text(left + width / 2, top - 26, "middle", axis.title());
    for (int tick = 0; tick <= axis.steps(); tick++) {
      double at = x.applyAsDouble(tick * axis.step());
      svg.line(at, top, at, bottom, Svg.GRID, 1, "");
      svg.text(at, top - 7, "middle", axis.label(tick));
      svg.text(at, bottom + 16, "middle", axis.label(tick));
    }
    axis.levels()
        .forEach(
            level ->
                svg.line(
                    x.applyAsDouble(level),
                    top,
                    x.applyAsDouble(level),
                    bottom,
                    Svg.INK,
                    1,
                    "4 4"));
    List<String> arms = List.copyOf(styles.keySet());
    for (Performance one : cells) {
      Estimate estimate = axis.measure().apply(one);
      if (!Double.isNaN(estimate.mean())) {
        SeriesStyle style = Objects.requireNonNull(styles.get(one.cell().arm()));
        double y =
            top
                + band * (scenarios.indexOf(one.cell().scenario()) + 0.5)
                + ARM_GAP * (arms.indexOf(one.cell().arm()) - (arms.size() - 1) / 2.0);
        style.errorBar(
            svg,
            x.applyAsDouble(ValueAxis.lower(estimate)),
            y,
            x.applyAsDouble(ValueAxis.upper(estimate)),
            y);
        style.point(svg, x.applyAsDouble(estimate.mean()), y);
      }
    }
  }
}
