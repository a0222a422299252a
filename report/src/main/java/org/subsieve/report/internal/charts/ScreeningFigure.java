package org.subsieve.report.internal.charts;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.subsieve.api.Alternative;
import org.subsieve.api.Trait;
import org.subsieve.api.result.MethodResult;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Run;
import org.subsieve.api.screening.ScreeningStep;
import org.subsieve.report.internal.drawing.Axis;
import org.subsieve.report.internal.drawing.Canvas;
import org.subsieve.report.internal.drawing.Canvas.Anchor;
import org.subsieve.report.internal.drawing.Canvas.Stroke;
import org.subsieve.report.internal.drawing.Drawing;
import org.subsieve.report.internal.drawing.Legend;
import org.subsieve.report.internal.drawing.Palette;
import org.subsieve.report.internal.drawing.SeriesStyle;
import org.subsieve.report.internal.text.Formats;
import org.subsieve.report.internal.wording.Results;

/** The estimated false discovery proportion at each step of a screening, in a panel for each Γ. */
public final class ScreeningFigure extends Figure {
  private static final double PANEL_HEIGHT = 120;
  private static final double NARROWEST_PANEL = 96;
  private static final double LEFT = 42;
  private static final int MOST_POINTS = 300;

  private final MethodResult method;
  private final boolean looksFirst;
  private final List<Run.Path> paths;

  public ScreeningFigure(Result result, MethodResult method) {
    this.looksFirst = Results.has(result, method.method(), Trait.GRADED_SIGNS);
    this.method = method;
    this.paths = method.runs().stream().flatMap(run -> run.paths().stream()).toList();
  }

  public static boolean screens(MethodResult method) {
    return method.runs().stream()
        .flatMap(run -> run.paths().stream())
        .anyMatch(path -> !path.steps().isEmpty());
  }

  @Override
  public String name() {
    return "screening";
  }

  @Override
  public String caption() {
    return "The screening by "
        + method.method()
        + ". It sets aside the least promising subgroup, one at a time, until the estimated false"
        + " discovery proportion among the rest is at most the target; then it selects those that"
        + " point to an effect. A path that could no longer reach the target ends early. "
        + (looksFirst
            ? "Before screening, it takes a first look with a more lenient threshold; a run"
                + " that stops there is a single point. "
            : "")
        + (method.runs().stream().anyMatch(run -> run.paths().size() > 1)
            ? "Each direction has half of the error rate as its target. "
            : "")
        + (paths.stream().allMatch(path -> path.steps().size() <= 1)
            ? "Here every run was settled before any subgroup was set aside."
            : "Estimates above 1 are drawn at 1.");
  }

  @Override
  public Drawing draw(int room) {
    List<Run> runs = method.runs();
    double down =
        Math.ceil(runs.size() / Math.floor((room - LEFT - Canvas.MARGIN) / NARROWEST_PANEL));
    int across = (int) Math.ceil(runs.size() / down);
    double panelWidth = Math.min(290, (room - LEFT - Canvas.MARGIN) / across);
    double width = LEFT + across * panelWidth + Canvas.MARGIN;
    int lastStep =
        paths.stream()
            .flatMap(path -> path.steps().stream())
            .mapToInt(ScreeningStep::step)
            .max()
            .orElse(0);

    Canvas canvas = new Canvas();
    double bottom =
        canvas.lines(
            Canvas.MARGIN,
            Canvas.MARGIN,
            Anchor.START,
            Palette.INK,
            List.of("Estimated false discovery proportion"));
    double top = bottom;
    for (int index = 0; index < runs.size(); index++) {
      Run run = runs.get(index);
      top = index % across == 0 ? bottom + 8 : top;
      double left = LEFT + (index % across) * panelWidth;
      double right = left + panelWidth - 14;
      canvas.lines(
          (left + right) / 2, top, Anchor.MIDDLE, Palette.INK, List.of(Formats.gamma(run.gamma())));
      double plotTop =
          canvas.lines(
                  (left + right) / 2,
                  top + Canvas.LINE_HEIGHT,
                  Anchor.MIDDLE,
                  Palette.MUTED,
                  List.of(Formats.whole(run.selectedCount()) + " selected"))
              + 10;
      Axis proportion = Axis.over(0, highest(), plotTop + PANEL_HEIGHT, plotTop);
      Axis steps = Axis.ofCounts(lastStep, left + 6, right - 6);
      proportion.drawGrid(canvas, left, right, index % across == 0);
      bottom = steps.drawBelow(canvas, plotTop + PANEL_HEIGHT + 6, width);
      run.paths().stream()
          .mapToDouble(path -> proportion.at(path.alpha()))
          .distinct()
          .forEach(y -> canvas.line(Stroke.REFERENCE, left, y, right, y));
      run.paths().forEach(path -> drawPath(canvas, run, path, steps, proportion));
    }
    bottom =
        canvas.lines(
            (LEFT + width) / 2, bottom, Anchor.MIDDLE, Palette.INK, List.of("Subgroups set aside"));
    return canvas.finish(
        width,
        legend(canvas).draw(canvas, bottom + 8, width) + Canvas.MARGIN,
        "Estimated false discovery proportion by screening step");
  }

  private double highest() {
    double highest =
        paths.stream()
            .flatMapToDouble(
                path ->
                    DoubleStream.concat(
                        DoubleStream.of(1.5 * path.alpha()),
                        path.steps().stream().mapToDouble(ScreeningStep::estimatedFdp)))
            .filter(value -> !Double.isNaN(value))
            .max()
            .orElse(1);
    return Math.min(1, 1.05 * highest);
  }

  private static void drawPath(Canvas canvas, Run run, Run.Path path, Axis steps, Axis proportion) {
    List<ScreeningStep> all = path.steps();
    if (all.isEmpty()) {
      return;
    }
    int stride = 1 + all.size() / MOST_POINTS;
    double[] points =
        IntStream.range(0, all.size())
            .filter(index -> index % stride == 0 || index == all.size() - 1)
            .mapToObj(all::get)
            .flatMapToDouble(
                step -> DoubleStream.of(steps.at(step.step()), proportion.at(step.estimatedFdp())))
            .toArray();
    boolean paired = run.paths().size() > 1;
    Alternative direction = paired ? path.direction() : Alternative.TWO_SIDED;
    canvas.line(stroke(direction), points);
    // With no subgroup left that points to an effect, the estimate can be low and select nothing.
    boolean selects =
        run.verdicts().stream()
            .anyMatch(
                verdict ->
                    verdict.selected()
                        && (!paired
                            || verdict.direction() == direction
                            || verdict.direction() == Alternative.TWO_SIDED));
    drawEnd(canvas, points[points.length - 2], points[points.length - 1], direction, selects);
  }

  private static Stroke stroke(Alternative direction) {
    return new SeriesStyle(direction == Alternative.LESS ? 1 : 0).stroke();
  }

  /** Ends a path with a triangle that points in its direction, or else with a circle. */
  private static void drawEnd(
      Canvas canvas, double x, double y, Alternative direction, boolean selects) {
    Stroke edge = new Stroke(stroke(direction).colour(), 1.3, "");
    String fill = selects ? edge.colour() : Palette.PAPER;
    if (direction == Alternative.TWO_SIDED) {
      canvas.circle(x, y, 3.6, fill, edge);
    } else {
      double tip = direction == Alternative.LESS ? 4.5 : -4.5;
      canvas.polygon(fill, edge, x, y + tip, x - 4.5, y - 0.7 * tip, x + 4.5, y - 0.7 * tip);
    }
  }

  private Legend legend(Canvas canvas) {
    Legend legend = new Legend();
    legend.add(
        "target, " + Formats.percent(paths.get(0).alpha()),
        (x, y) -> canvas.line(Stroke.REFERENCE, x - 12, y, x + 12, y));
    legend.add("ends in a selection", (x, y) -> drawEnd(canvas, x, y, Alternative.TWO_SIDED, true));
    legend.add("selects nothing", (x, y) -> drawEnd(canvas, x, y, Alternative.TWO_SIDED, false));
    if (method.runs().stream().anyMatch(run -> run.paths().size() > 1)) {
      legend.add(
          "looking for an increase", (x, y) -> drawEnd(canvas, x, y, Alternative.GREATER, true));
      legend.add("for a decrease", (x, y) -> drawEnd(canvas, x, y, Alternative.LESS, true));
    }
    return legend;
  }
}
