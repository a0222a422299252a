package org.subsieve.core;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.subsieve.api.Progress;
import org.subsieve.internal.Parallel;

/** Runs the parts of one job in parallel, and reports their progress. */
final class Tasks {
  private Tasks() {}

  static <T> List<T> map(String job, int count, Choices choices, IntFunction<T> task) {
    AtomicInteger done = new AtomicInteger();
    choices.progress.update(job, 0, count);
    return Parallel.map(
        count,
        choices.threads,
        index -> {
          T result = task.apply(index);
          choices.progress.update(job, done.incrementAndGet(), count);
          return result;
        });
  }

  /** Returns the choices for work inside one such part: one thread, and no progress of its own. */
  static Choices inside(Choices choices) {
    return choices.with(
        copy -> {
          copy.threads = 1;
          copy.progress = Progress.SILENT;
        });
  }
}
