package org.subsieve.cli;

import picocli.CommandLine.Option;

/** A mixin for {@code --threads}. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; results do not depend on it. Default: all cores.")
  int count = Runtime.getRuntime().availableProcessors();
}
