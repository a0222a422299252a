package org.subsieve.simulation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.subsieve.internal.Numbers;
import org.subsieve.report.internal.drawing.Axis;
import org.subsieve.report.internal.drawing.Canvas;
import org.subsieve.report.internal.drawing.Canvas.Anchor;
import org.subsieve.report.internal.drawing.Canvas.Stroke;
import org.subsieve.report.internal.drawing.Legend;
import org.subsieve.report.internal.drawing.LinePlot;
import org.subsieve.report.internal.drawing.Palette;
import org.subsieve.report.internal.drawing.SeriesStyle;
import org.subsieve.report.internal.drawing.TextWidths;

/** One figure of an experiment: a legend, then a row of FDR and power plots for each panel. */
final class ExperimentFigure {
  private static final double WIDTH = 900;
  private static final double PLOT_GAP = 56;
  private static final double WIDEST_NAME = 220;
  private static final double ARM_GAP = 8;

  private final Canvas canvas = new Canvas();
  private final Map<String, SeriesStyle> styles;
  private final List<Measure> measures;

  /** What a plot shows, on a scale from 0, and the levels to mark on it. */
  private record Measure(
      String title, Function<Performance, Estimate> estimate, double highest, List<Double> levels) {
    LinePlot.Point point(Performance one) {
      Estimate value = estimate.apply(one);
      return new LinePlot.Point(
          one.cell().placement().position(),
          value.mean(),
          value.mean() - margin(value),
          value.mean() + margin(value));
    }

    Axis axis(double start, double end) {
      return Axis.over(0, highest, start, end);
    }
  }

  private ExperimentFigure(List<Performance> cells, List<String> allArms) {
    styles = styles(allArms);
    styles.keySet().retainAll(Cells.arms(cells));
    List<Double> levels = cells.stream().map(one -> one.cell().alpha()).distinct().toList();
    double highest =
        cells.stream()
            .mapToDouble(
                one -> Math.max(1.2 * one.cell().alpha(), one.fdr().mean() + margin(one.fdr())))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    measures =
        List.of(
            new Measure(
                "FDR (dashed: α = "
                    + levels.stream().map(Numbers::exact).collect(Collectors.joining(", "))
                    + ")",
                Performance::fdr,
                Math.min(1, highest),
                levels),
            new Measure("Power", Performance::power, 1, List.of()));
  }

  /** Returns SVG. Takes all arms of the experiment, so that each looks the same in every figure. */
  static String draw(String name, List<Performance> cells, List<String> allArms) {
    return new ExperimentFigure(cells, allArms).draw(name, cells);
  }

  /** An arm whose name starts as an earlier one's, such as np-cc after np, is its variant. */
  private static Map<String, SeriesStyle> styles(List<String> arms) {
    Map<String, SeriesStyle> styles = new LinkedHashMap<>();
    Map<String, SeriesStyle> latestOfFamily = new HashMap<>();
    for (String arm : arms) {
      styles.put(
          arm,
          latestOfFamily.merge(
              arm.split("[-: ]", 2)[0],
              new SeriesStyle(latestOfFamily.size()),
              (earlier, unused) -> new SeriesStyle(earlier.index(), earlier.variant() + 1)));
    }
    return styles;
  }

  private static double margin(Estimate estimate) {
    return Double.isNaN(estimate.standardError()) ? 0 : 2 * estimate.standardError();
  }

  private String draw(String name, List<Performance> cells) {
    Legend legend = new Legend();
    styles.forEach((arm, style) -> legend.add(arm, style.symbol(canvas)));
    double y = legend.draw(canvas, Canvas.MARGIN, WIDTH);
    for (List<Performance> panel :
        Cells.groupedBy(cells, cell -> List.of(cell.placement().panel(), cell.placement().axis()))
            .values()) {
      Placement place = panel.get(0).cell().placement();
      y += 12;
      // Bold letters are wider than those that are measured.
      for (String line :
          place.panel().isEmpty()
              ? List.<String>of()
              : TextWidths.wrap(place.panel(), 0.85 * WIDTH)) {
        canvas.boldText(Canvas.MARGIN, y + Canvas.LINE_HEIGHT / 2, Anchor.START, line);
        y += Canvas.LINE_HEIGHT + 3;
      }
      y = place.axis().isEmpty() ? drawDots(panel, y) : drawLines(panel, place.axis(), y);
    }
    y =
        canvas.paragraph(
            Canvas.MARGIN,
            y + 8,
            WIDTH,
            Palette.INK,
            "Means of "
                + Cells.replicates(cells)
                + "; bars span two Monte Carlo standard errors each way.");
    return canvas.finish(WIDTH, y + Canvas.MARGIN, "FDR and power: " + name).svg();
  }

  /** Draws each measure against the parameter that the panel varies, and returns the lower edge. */
  private double drawLines(List<Performance> panel, String parameter, double top) {
    double slot = (WIDTH - 2 * Canvas.MARGIN + PLOT_GAP) / measures.size();
    double bottom = top;
    for (int index = 0; index < measures.size(); index++) {
      Measure measure = measures.get(index);
      List<LinePlot.Series> series =
          styles.entrySet().stream()
              .map(
                  arm ->
                      new LinePlot.Series(
                          arm.getValue(),
                          panel.stream()
                              .filter(one -> one.cell().arm().equals(arm.getKey()))
                              .map(measure::point)
                              .sorted(Comparator.comparingDouble(LinePlot.Point::position))
                              .toList()))
              .toList();
      double left = Canvas.MARGIN + index * slot;
      bottom =
          Math.max(
              bottom,
              new LinePlot(measure.title(), parameter, series, measure.levels())
                  .draw(canvas, left, left + slot - PLOT_GAP, top, measure::axis));
    }
    return bottom;
  }

  /** Draws a band for each scenario, with a dot for each arm, and returns the lower edge. */
  private double drawDots(List<Performance> panel, double above) {
    List<String> scenarios = Cells.scenarios(panel);
    double left =
        Canvas.MARGIN + Math.min(WIDEST_NAME, TextWidths.widest(List.copyOf(scenarios))) + 20;
    double slot = (WIDTH - 3 * Canvas.MARGIN + PLOT_GAP - left) / measures.size();
    List<Axis> axes =
        IntStream.range(0, measures.size())
            .mapToObj(
                index ->
                    measures
                        .get(index)
                        .axis(left + index * slot, left + (index + 1) * slot - PLOT_GAP))
            .toList();
    double y = above + 2 * Canvas.LINE_HEIGHT + 6;
    for (Axis axis : axes) {
      for (Axis.Tick tick : axis.ticks()) {
        canvas.text(axis.at(tick.value()), y - 9, Anchor.MIDDLE, Palette.MUTED, tick.label());
      }
    }
    for (String scenario : scenarios) {
      List<String> name = TextWidths.wrap(scenario, WIDEST_NAME);
      double band = 12 + Math.max(ARM_GAP * styles.size(), Canvas.height(name));
      canvas.line(Stroke.AXIS, Canvas.MARGIN, y, WIDTH - Canvas.MARGIN, y);
      canvas.lines(
          Canvas.MARGIN, y + (band - Canvas.height(name)) / 2, Anchor.START, Palette.INK, name);
      for (int index = 0; index < measures.size(); index++) {
        drawBand(
            panel.stream().filter(one -> one.cell().scenario().equals(scenario)).toList(),
            measures.get(index),
            axes.get(index),
            y,
            y + band);
      }
      y += band;
    }
    double bottom = y;
    for (int index = 0; index < measures.size(); index++) {
      Axis axis = axes.get(index);
      canvas.lines(
          (axis.start() + axis.end()) / 2,
          above,
          Anchor.MIDDLE,
          Palette.INK,
          List.of(measures.get(index).title()));
      bottom = axis.drawBelow(canvas, y, WIDTH);
    }
    return bottom;
  }

  private void drawBand(
      List<Performance> cells, Measure measure, Axis axis, double top, double bottom) {
    axis.ticks()
        .forEach(
            tick ->
                canvas.line(
                    Stroke.GRID, axis.at(tick.value()), top + 1, axis.at(tick.value()), bottom));
    measure
        .levels()
        .forEach(
            level -> canvas.line(Stroke.REFERENCE, axis.at(level), top, axis.at(level), bottom));
    List<String> arms = List.copyOf(styles.keySet());
    for (Performance one : cells) {
      LinePlot.Point point = measure.point(one);
      if (!Double.isNaN(point.value())) {
        SeriesStyle style = Objects.requireNonNull(styles.get(one.cell().arm()));
        double y =
            (top + bottom) / 2
                + ARM_GAP * (arms.indexOf(one.cell().arm()) - (arms.size() - 1) / 2.0);
        canvas.line(style.bar(), axis.at(point.lower()), y, axis.at(point.upper()), y);
        style.draw(canvas, axis.at(point.value()), y);
      }
    }
  }
}
