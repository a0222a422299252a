package org.subsieve.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.subsieve.api.result.Interval;
import org.subsieve.api.result.MethodResult;
import org.subsieve.api.result.Options;
import org.subsieve.api.result.Run;
import org.subsieve.report.Svg.Anchor;
import org.subsieve.report.Svg.Stroke;

/** Each subgroup's estimated effect on one outcome, with its sensitivity intervals. */
final class ForestFigure extends RowFigure<Integer> {
  private static final Stroke BAR = new Stroke("#6fa3d0", 10, "");
  private static final Stroke THIN = new Stroke(Palette.MUTED, 1, "");
  private static final double GAP = 14;
  private static final double WIDEST_LABEL = 280;

  private final String name;
  private final Effects effects;
  private final Run first;
  private final boolean numbered;
  private final boolean someGuaranteed;
  private final DoubleFunction<String> format;

  ForestFigure(Options options, MethodResult method, int outcome) {
    this.name = outcome == 0 ? "forest" : "forest-" + (outcome + 1);
    this.effects = new Effects(options, method, outcome);
    this.first = effects.first();
    this.numbered = Results.idsFitFigures(options, method);
    this.someGuaranteed = effects.intervals(first).anyMatch(Interval::guaranteed);
    this.format = Formats.commonTo(effects.rows().stream().mapToDouble(effects::estimate));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String caption() {
    return effects.caption();
  }

  @Override
  List<Integer> rows() {
    return effects.rows();
  }

  @Override
  Svg.Drawing draw(List<Integer> someRows, int width) {
    boolean stacked = width <= NARROW;
    double right = width - Svg.MARGIN;
    String intervalTitle = effects.hasIntervals() ? "Interval" : "";
    String pointTitle = effects.areMeans() ? "Mean" : "HL";
    double pointRight =
        right - (effects.hasIntervals() ? widest(intervalTitle, this::ends) + GAP : 0);
    double labelLeft = Svg.MARGIN + (numbered ? widest("", this::id) + GAP : 0);
    double labelWidth =
        stacked ? right - labelLeft : Math.min(WIDEST_LABEL, widest("Subgroup", this::label));
    Axis axis =
        axis(
            (stacked ? Svg.MARGIN : labelLeft + labelWidth) + GAP,
            pointRight - widest(pointTitle, this::point) - GAP);

    Svg svg = new Svg();
    svg.lines(labelLeft, Svg.MARGIN, Anchor.START, Palette.MUTED, List.of("Subgroup"));
    svg.lines(pointRight, Svg.MARGIN, Anchor.END, Palette.MUTED, List.of(pointTitle));
    double y = svg.lines(right, Svg.MARGIN, Anchor.END, Palette.MUTED, List.of(intervalTitle)) + 3;
    for (int row : someRows) {
      svg.line(Stroke.GRID, Svg.MARGIN, y, right, y);
      svg.lines(Svg.MARGIN, y + 5, Anchor.START, Palette.MUTED, List.of(numbered ? id(row) : ""));
      double labelBottom =
          svg.lines(
              labelLeft, y + 5, Anchor.START, Palette.INK, Font.wrapRule(label(row), labelWidth));
      double top = stacked ? labelBottom : y;
      y = labelBottom + (stacked ? 22 : 5);
      drawEffect(svg, axis, row, top, y);
      svg.text(pointRight, (top + y) / 2, Anchor.END, Palette.INK, point(row));
      svg.text(right, (top + y) / 2, Anchor.END, Palette.INK, ends(row));
    }
    y = axis.drawBelow(svg, y, width);
    String title = "Effect on " + effects.outcomeName();
    double centre = (axis.start() + axis.end()) / 2;
    y =
        svg.lines(
            centre,
            y,
            Anchor.MIDDLE,
            Palette.INK,
            Font.wrap(title, 2 * Math.min(centre - Svg.MARGIN, right - centre)));
    y = legend(svg).draw(svg, y + 10, width);
    return svg.finish(width, y + Svg.MARGIN, title + " in each subgroup");
  }

  private double widest(String title, Function<Integer, String> text) {
    return Math.max(Font.width(title), Font.widest(rows().stream().map(text)));
  }

  private DoubleStream drawnEnds() {
    return Stream.concat(Stream.of(first), effects.next().stream())
        .flatMap(effects::intervals)
        .flatMapToDouble(interval -> DoubleStream.of(interval.lower(), interval.upper()));
  }

  private Axis axis(double left, double right) {
    DoubleStream points =
        DoubleStream.concat(
            rows().stream().mapToDouble(effects::estimate),
            DoubleStream.of(0, effects.nullEffect()));
    DoubleSummaryStatistics range =
        DoubleStream.concat(drawnEnds(), points).filter(Double::isFinite).summaryStatistics();
    double padding = range.getMax() > range.getMin() ? 0.06 * (range.getMax() - range.getMin()) : 1;
    return Axis.over(range.getMin() - padding, range.getMax() + padding, left, right);
  }

  private void drawEffect(Svg svg, Axis axis, int row, double top, double bottom) {
    double y = (top + bottom) / 2;
    effects
        .next()
        .flatMap(run -> effects.interval(run, row))
        .ifPresent(interval -> drawInterval(svg, axis, interval, y, THIN));
    effects.interval(first, row).ifPresent(interval -> drawInterval(svg, axis, interval, y, BAR));
    double nullX = axis.at(effects.nullEffect());
    svg.line(Stroke.REFERENCE, nullX, top, nullX, bottom);
    if (!Double.isNaN(effects.estimate(row))) {
      drawPoint(svg, axis.at(effects.estimate(row)), y, first.verdicts().get(row).selected());
    }
  }

  private static void drawInterval(Svg svg, Axis axis, Interval interval, double y, Stroke stroke) {
    if (!(interval.lower() <= interval.upper())) {
      return;
    }
    double from = axis.at(interval.lower());
    svg.line(stroke, from, y, Math.max(from + 1, axis.at(interval.upper())), y);
    for (double end : new double[] {interval.lower(), interval.upper()}) {
      if (Double.isInfinite(end)) {
        drawArrow(svg, axis.at(end), y, Math.signum(end), stroke);
      }
    }
  }

  private static void drawArrow(Svg svg, double x, double y, double direction, Stroke shaft) {
    double half = 3 + shaft.width() / 2;
    svg.polygon(
        shaft.colour(),
        new Stroke(shaft.colour(), 0.5, ""),
        x + 7 * direction,
        y,
        x - direction,
        y - half,
        x - direction,
        y + half);
  }

  private static void drawPoint(Svg svg, double x, double y, boolean selected) {
    svg.circle(x, y, 3.4, selected ? Palette.INK : Palette.PAPER, new Stroke(Palette.INK, 1.2, ""));
  }

  private Legend legend(Svg svg) {
    Legend legend = new Legend();
    String gamma = Formats.gamma(first.gamma());
    String point = effects.areMeans() ? "mean difference" : "Hodges–Lehmann estimate";
    if (first.selectedCount() > 0) {
      legend.add(point + ", selected at " + gamma, (x, y) -> drawPoint(svg, x, y, true));
    }
    if (first.selectedCount() < first.verdicts().size()) {
      legend.add(
          first.selectedCount() > 0 ? "not selected" : point + ", not selected",
          (x, y) -> drawPoint(svg, x, y, false));
    }
    if (effects.hasIntervals()) {
      legend.add(
          (someGuaranteed ? "" : "descriptive ") + "sensitivity interval at " + gamma,
          (x, y) -> svg.line(BAR, x - 12, y, x + 12, y));
    }
    effects
        .next()
        .ifPresent(
            run ->
                legend.add(
                    "interval at " + Formats.gamma(run.gamma()),
                    (x, y) -> svg.line(THIN, x - 12, y, x + 12, y)));
    if (drawnEnds().anyMatch(Double::isInfinite)) {
      legend.add("unbounded", (x, y) -> drawArrow(svg, x, y, 1, THIN));
    }
    if (someGuaranteed && !effects.intervals(first).allMatch(Interval::guaranteed)) {
      legend.add("descriptive", (x, y) -> svg.text(x, y, Anchor.MIDDLE, Palette.INK, "†"));
    }
    return legend;
  }

  private String id(int row) {
    return effects.subgroup(row).id();
  }

  private String label(int row) {
    return effects.subgroup(row).rule().toString();
  }

  private String point(int row) {
    return format.apply(effects.estimate(row));
  }

  private String ends(int row) {
    return effects
        .interval(first, row)
        .map(
            interval ->
                format.apply(interval.lower())
                    + " to "
                    + format.apply(interval.upper())
                    + (someGuaranteed && !interval.guaranteed() ? "†" : ""))
        .orElse("");
  }
}
