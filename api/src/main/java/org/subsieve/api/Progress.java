package org.subsieve.api;

/** Hears how far long work has come. It may be called from several threads at once. */
@FunctionalInterface
public interface Progress {
  /** Ignores every update. */
  Progress SILENT = (task, done, total) -> {};

  /** Reports that {@code done} of the {@code total} parts of a task are finished. */
  void update(String task, long done, long total);
}
