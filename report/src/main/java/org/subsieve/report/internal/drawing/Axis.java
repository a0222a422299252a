package org.subsieve.report.internal.drawing;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.subsieve.internal.Numbers;
import org.subsieve.report.internal.drawing.Canvas.Anchor;
import org.subsieve.report.internal.drawing.Canvas.Stroke;
import org.subsieve.report.internal.text.Formats;

/**
 * Maps values from {@code low} to {@code high} onto positions from {@code start} to {@code end}.
 */
public record Axis(double low, double high, double start, double end, List<Tick> ticks) {
  private static final double TICK_LENGTH = 4;
  private static final double PIXELS_PER_TICK = 48;

  public record Tick(double value, String label) {}

  /** Returns an axis over a range, with ticks at round numbers. */
  public static Axis over(double low, double high, double start, double end) {
    Axis dense = withRoundTicks(low, high, start, end, 0);
    double labelWidth = TextWidths.widest(dense.ticks.stream().map(Tick::label).toList());
    // Rounding can shrink a step to 0.8 of what was asked for.
    return withRoundTicks(
        low, high, start, end, (high - low) * 1.25 * (labelWidth + 8) / Math.abs(end - start));
  }

  /** Returns an axis from zero, with ticks at round whole numbers. */
  public static Axis ofCounts(double most, double start, double end) {
    return withRoundTicks(0, Math.max(1, most), start, end, 1);
  }

  /** Returns an axis over the logarithms of a range of ratios, labelled with the ratios. */
  public static Axis ofRatios(double logLow, double logHigh, double start, double end) {
    double decades = (logHigh - logLow) / StrictMath.log(10);
    List<Tick> ticks =
        decades < 0.7
            ? over(StrictMath.exp(logLow), StrictMath.exp(logHigh), start, end).ticks().stream()
                .map(tick -> new Tick(StrictMath.log(tick.value()), tick.label()))
                .toList()
            : IntStream.rangeClosed(-6, 6)
                .boxed()
                .flatMap(
                    power ->
                        (decades < 2.5 ? Stream.of(1, 2, 5) : Stream.of(1))
                            .map(multiple -> BigDecimal.valueOf(multiple, -power)))
                .map(ratio -> new Tick(StrictMath.log(ratio.doubleValue()), ratio.toPlainString()))
                .filter(tick -> tick.value() >= logLow && tick.value() <= logHigh)
                .toList();
    return new Axis(logLow, logHigh, start, end, ticks);
  }

  /** Returns an axis with ticks at the given increasing values. */
  public static Axis through(List<Double> values, double start, double end) {
    List<Tick> ticks =
        values.stream().map(value -> new Tick(value, Numbers.rounded(value, 6))).toList();
    return new Axis(values.get(0), values.get(values.size() - 1), start, end, ticks);
  }

  private static Axis withRoundTicks(
      double low, double high, double start, double end, double smallestStep) {
    double rough =
        Math.max(smallestStep, (high - low) / Math.max(4, Math.abs(end - start) / PIXELS_PER_TICK));
    if (!(rough >= Double.MIN_NORMAL && Double.isFinite(rough))) {
      return new Axis(low, high, start, end, List.of());
    }
    int exponent = (int) Math.floor(StrictMath.log10(rough));
    double leading = rough / StrictMath.pow(10, exponent);
    int multiple = leading <= 1.2 ? 1 : leading <= 2.5 ? 2 : leading <= 6 ? 5 : 10;
    double step = BigDecimal.valueOf(multiple, -exponent).doubleValue();
    int decimals = Math.max(0, multiple == 10 ? -exponent - 1 : -exponent);
    DoubleFunction<Tick> tick =
        value -> new Tick(value, value == 0 ? "0" : Formats.fixed(value, decimals));
    List<Tick> ticks =
        LongStream.rangeClosed(
                (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
            .mapToObj(index -> tick.apply((double) index * step))
            .toList();
    return new Axis(low, high, start, end, ticks);
  }

  /** Returns a value's position; values beyond the range go to its ends. */
  public double at(double value) {
    double share = (Math.max(low, Math.min(high, value)) - low) / (high - low);
    return start + (Double.isNaN(share) ? 0.5 : share) * (end - start);
  }

  /** Draws this axis horizontally, labelling the ticks that have room, and returns its bottom. */
  public double drawBelow(Canvas canvas, double y, double figureWidth) {
    canvas.line(Stroke.AXIS, start, y, end, y);
    double free = 0;
    for (Tick tick : ticks) {
      double x = at(tick.value());
      double half = TextWidths.width(tick.label()) / 2;
      canvas.line(Stroke.AXIS, x, y, x, y + TICK_LENGTH);
      if (x - half >= free && x + half <= figureWidth) {
        canvas.text(x, y + TICK_LENGTH + 9, Anchor.MIDDLE, Palette.MUTED, tick.label());
        free = x + half + 5;
      }
    }
    return y + TICK_LENGTH + Canvas.LINE_HEIGHT + 4;
  }

  /** Draws this axis vertically, as a grid line at each tick. */
  public void drawGrid(Canvas canvas, double left, double right, boolean labelled) {
    for (Tick tick : ticks) {
      double y = at(tick.value());
      canvas.line(Stroke.GRID, left, y, right, y);
      if (labelled) {
        canvas.text(left - 6, y, Anchor.END, Palette.MUTED, tick.label());
      }
    }
  }
}
