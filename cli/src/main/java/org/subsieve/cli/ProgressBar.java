package org.subsieve.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.subsieve.api.Progress;

/** Draws the latest task's progress on one line of a screen. Short work draws nothing. */
final class ProgressBar implements Progress {
  private static final long PATIENCE = Duration.ofSeconds(1).toNanos();
  private static final long FRAME = Duration.ofMillis(100).toNanos();
  private static final int CELLS = 24;

  private final Channel screen;
  private final UnaryOperator<String> cleaner;
  private final LongSupplier nanoClock;
  private final long start;
  private long nextFrame = PATIENCE;

  ProgressBar(Channel screen, UnaryOperator<String> cleaner, LongSupplier nanoClock) {
    this.screen = screen;
    this.cleaner = cleaner;
    this.nanoClock = nanoClock;
    start = nanoClock.getAsLong();
  }

  @Override
  public synchronized void update(String task, long done, long total) {
    long elapsed = nanoClock.getAsLong() - start;
    if (done >= total) {
      screen.showStatus("");
    } else if (elapsed >= nextFrame) {
      nextFrame = elapsed + FRAME;
      OptionalInt columns = screen.columns();
      if (columns.isPresent()) {
        String line = line(cleaner.apply(task), (double) done / total, Duration.ofNanos(elapsed));
        // A line that wraps cannot be erased.
        screen.showStatus(line.substring(0, Math.min(line.length(), columns.getAsInt() - 1)));
      }
    }
  }

  private static String line(String task, double fraction, Duration elapsed) {
    int filled = (int) (fraction * CELLS);
    return String.format(
        Locale.ROOT,
        "%3d%% [%s%s] %d:%02d %s",
        (int) (100 * fraction),
        "=".repeat(filled),
        " ".repeat(CELLS - filled),
        elapsed.toMinutes(),
        elapsed.toSecondsPart(),
        task);
  }
}
