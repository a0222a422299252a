package org.subsieve.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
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
  private static final Stroke THICK = new Stroke(Palette.ACCENT, 3.5, "");
  private static final Stroke THIN = new Stroke(Palette.MUTED, 1, "");
  private static final double GAP = 14;
  private static final double WIDEST_LABEL = 290;

  private final Options options;
  private final MethodResult method;
  private final int outcome;
  private final List<Integer> shown;
  private final Run first;

  /** The run at the largest Γ that any subgroup withstands; the first run if there is none. */
  private final Run farthest;

  private final DoubleFunction<String> format;
  private final boolean someGuaranteed;

  ForestFigure(Options options, MethodResult method, int outcome) {
    this.options = options;
    this.method = method;
    this.outcome = outcome;
    this.shown = Results.shown(method);
    this.first = method.runs().get(0);
    int steps = shown.stream().mapToInt(row -> Results.stepsWithstood(method, row)).max().orElse(0);
    this.farthest = method.runs().get(Math.max(0, steps - 1));
    this.format =
        Formats.commonTo(
            method.grouping().subgroups().stream().mapToDouble(s -> s.estimates().get(outcome)));
    this.someGuaranteed = intervals(first).anyMatch(Interval::guaranteed);
  }

  @Override
  public String name() {
    return outcome == 0 ? "forest" : "forest-" + (outcome + 1);
  }

  @Override
  public String caption() {
    String estimates =
        "Estimated effect on "
            + options.outcomes().get(outcome)
            + " in each subgroup: the mean difference between treated and control"
            + (options.adjusted() ? ", after covariate adjustment." : ".")
            + " Estimates of selected subgroups tend to overstate their effects.";
    return estimates
        + (hasIntervals(first) ? intervalCaption() : "")
        + Results.omissionNote(method);
  }

  private String intervalCaption() {
    List<String> levels = new ArrayList<>();
    level(true)
        .ifPresent(
            level ->
                levels.add(
                    level
                        + " for selected subgroups (set by Benjamini and Yekutieli's false coverage"
                        + " rate, to allow for selection)"));
    level(false).ifPresent(level -> levels.add(level + " for unselected subgroups"));
    String descriptive = someGuaranteed ? " Intervals marked †" : " All of these intervals";
    return " Thick bars are Rosenbaum's sensitivity intervals at "
        + Formats.gamma(first.gamma())
        + ", at level "
        + Formats.series(levels, "and")
        + "."
        + (intervals(first).allMatch(Interval::guaranteed)
            ? ""
            : descriptive + " are descriptive: their coverage is not guaranteed.")
        + (hasOuterIntervals()
            ? " Thin lines are descriptive intervals at " + Formats.gamma(farthest.gamma()) + "."
            : "")
        + " Each interval assumes a constant effect within its subgroup, and comes from the"
        + " sensitivity test, so it need not be centred on the mean.";
  }

  private Optional<String> level(boolean selected) {
    return first.verdicts().stream()
        .filter(verdict -> verdict.selected() == selected && !verdict.intervals().isEmpty())
        .findFirst()
        .map(verdict -> Formats.percent(verdict.intervals().get(outcome).level()));
  }

  @Override
  List<Integer> rows() {
    return shown;
  }

  @Override
  Svg.Drawing draw(List<Integer> rows, int width) {
    boolean stacked = width <= NARROW;
    String heading = hasIntervals(first) ? "Estimate (interval)" : "Estimate";
    double right = width - Svg.MARGIN;
    double numbersWidth =
        Math.max(Font.width(heading), Font.widest(shown.stream().map(this::numbers)));
    boolean numbered = Results.idsFitFigures(options, method);
    double labelLeft =
        Svg.MARGIN + (numbered ? Font.widest(shown.stream().map(this::id)) + GAP : 0);
    double labelWidth =
        stacked
            ? right - labelLeft
            : Math.min(WIDEST_LABEL, Math.max(60, Font.widest(shown.stream().map(this::label))));
    double plotLeft = (stacked ? Svg.MARGIN : labelLeft + labelWidth) + GAP;
    Axis axis = axis(plotLeft, right - numbersWidth - GAP);

    Svg svg = new Svg();
    svg.lines(labelLeft, Svg.MARGIN, Anchor.START, Palette.MUTED, List.of("Subgroup"));
    double y = svg.lines(right, Svg.MARGIN, Anchor.END, Palette.MUTED, List.of(heading)) + 3;
    for (int row : rows) {
      svg.line(Stroke.GRID, Svg.MARGIN, y, right, y);
      if (numbered) {
        svg.lines(Svg.MARGIN, y + 5, Anchor.START, Palette.MUTED, List.of(id(row)));
      }
      double labelBottom =
          svg.lines(
              labelLeft, y + 5, Anchor.START, Palette.INK, Font.wrapRule(label(row), labelWidth));
      double top = stacked ? labelBottom : y;
      y = labelBottom + (stacked ? 22 : 5);
      svg.line(Stroke.REFERENCE, axis.at(nullEffect()), top, axis.at(nullEffect()), y);
      drawEffect(svg, axis, row, (top + y) / 2);
      svg.text(right, (top + y) / 2, Anchor.END, Palette.INK, numbers(row));
    }
    y = axis.drawBelow(svg, y, width);
    double centre = (axis.start() + axis.end()) / 2;
    List<String> title =
        Font.wrap(
            "Effect on " + options.outcomes().get(outcome),
            2 * Math.min(centre - Svg.MARGIN, right - centre));
    y = svg.lines(centre, y, Anchor.MIDDLE, Palette.INK, title);
    y = legend(svg).draw(svg, y + 10, width);
    return svg.finish(
        width,
        y + Svg.MARGIN,
        "Estimated effect on " + options.outcomes().get(outcome) + " in each subgroup");
  }

  private Axis axis(double left, double right) {
    DoubleStream ends =
        Stream.concat(intervals(first), intervals(farthest))
            .flatMapToDouble(i -> DoubleStream.of(i.lower(), i.upper()));
    DoubleStream points =
        DoubleStream.concat(
            shown.stream().mapToDouble(this::estimate), DoubleStream.of(0, nullEffect()));
    DoubleSummaryStatistics range =
        DoubleStream.concat(ends, points).filter(Double::isFinite).summaryStatistics();
    double padding = range.getMax() > range.getMin() ? 0.06 * (range.getMax() - range.getMin()) : 1;
    return Axis.over(range.getMin() - padding, range.getMax() + padding, left, right);
  }

  private void drawEffect(Svg svg, Axis axis, int row, double y) {
    if (hasOuterIntervals()) {
      interval(farthest, row).ifPresent(interval -> drawInterval(svg, axis, interval, y, THIN));
    }
    interval(first, row).ifPresent(interval -> drawInterval(svg, axis, interval, y, THICK));
    if (!Double.isNaN(estimate(row))) {
      drawPoint(svg, axis.at(estimate(row)), y, first.verdicts().get(row).selected());
    }
  }

  private static void drawInterval(Svg svg, Axis axis, Interval interval, double y, Stroke stroke) {
    if (!(interval.lower() <= interval.upper())) {
      return;
    }
    svg.line(stroke, axis.at(interval.lower()), y, axis.at(interval.upper()), y);
    for (double end : new double[] {interval.lower(), interval.upper()}) {
      if (Double.isInfinite(end)) {
        drawArrow(svg, axis.at(end), y, Math.signum(end), stroke.colour());
      }
    }
  }

  private static void drawArrow(Svg svg, double x, double y, double direction, String colour) {
    svg.polygon(
        colour,
        new Stroke(colour, 0.5, ""),
        x + 6 * direction,
        y,
        x - direction,
        y - 4,
        x - direction,
        y + 4);
  }

  private static void drawPoint(Svg svg, double x, double y, boolean selected) {
    svg.circle(x, y, 4.3, selected ? Palette.INK : Palette.PAPER, new Stroke(Palette.INK, 1.2, ""));
  }

  private Legend legend(Svg svg) {
    Legend legend = new Legend();
    if (first.selectedCount() > 0) {
      legend.add(
          "selected at " + Formats.gamma(first.gamma()), (x, y) -> drawPoint(svg, x, y, true));
    }
    if (first.selectedCount() < first.verdicts().size()) {
      legend.add("not selected", (x, y) -> drawPoint(svg, x, y, false));
    }
    if (hasIntervals(first)) {
      legend.add(
          (someGuaranteed ? "interval at " : "descriptive interval at ")
              + Formats.gamma(first.gamma()),
          (x, y) -> svg.line(THICK, x - 12, y, x + 12, y));
    }
    if (hasOuterIntervals()) {
      legend.add(
          "at " + Formats.gamma(farthest.gamma()), (x, y) -> svg.line(THIN, x - 12, y, x + 12, y));
    }
    if (Stream.concat(intervals(first), intervals(farthest))
        .anyMatch(i -> Double.isInfinite(i.lower()) || Double.isInfinite(i.upper()))) {
      legend.add("unbounded", (x, y) -> drawArrow(svg, x, y, 1, Palette.MUTED));
    }
    if (someGuaranteed && !intervals(first).allMatch(Interval::guaranteed)) {
      legend.add("descriptive", (x, y) -> svg.text(x, y, Anchor.MIDDLE, Palette.INK, "†"));
    }
    return legend;
  }

  private String label(int row) {
    return method.grouping().subgroups().get(row).rule().toString();
  }

  private String id(int row) {
    return method.grouping().subgroups().get(row).id();
  }

  private String numbers(int row) {
    return format.apply(estimate(row))
        + interval(first, row)
            .map(
                i ->
                    " ("
                        + format.apply(i.lower())
                        + " to "
                        + format.apply(i.upper())
                        + ")"
                        + (someGuaranteed && !i.guaranteed() ? "†" : ""))
            .orElse("");
  }

  private double estimate(int row) {
    return method.grouping().subgroups().get(row).estimates().get(outcome);
  }

  private double nullEffect() {
    return options.nullEffects().isEmpty() ? 0 : options.nullEffects().get(outcome);
  }

  private Optional<Interval> interval(Run run, int row) {
    return run.verdicts().get(row).intervals().stream().skip(outcome).findFirst();
  }

  private Stream<Interval> intervals(Run run) {
    return shown.stream().flatMap(row -> interval(run, row).stream());
  }

  private boolean hasIntervals(Run run) {
    return run.verdicts().stream().anyMatch(verdict -> !verdict.intervals().isEmpty());
  }

  private boolean hasOuterIntervals() {
    return farthest.gamma() > first.gamma() && hasIntervals(farthest);
  }
}
