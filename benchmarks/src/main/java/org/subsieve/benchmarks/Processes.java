package org.subsieve.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs and times whole commands. */
final class Processes {
  private final Path work;

  Processes(Path work) {
    this.work = work;
  }

  /** Returns the median seconds of so many runs of the launcher, JVM start included. */
  double subsieve(int runs, String javaOptions, String arguments) {
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      output(javaOptions, "./subsieve " + arguments);
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  /** Returns what the R script measures and prints: its seconds, then a description. */
  List<String> reference(String task, Path data) {
    return output("", "Rscript benchmarks/reference.R " + task + " " + data).lines().toList();
  }

  private String output(String javaOptions, String command) {
    Path errors = work.resolve("errors.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.split(" ", -1)).redirectError(errors.toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    try {
      Process process = builder.start();
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command + " failed:\n" + Files.readString(errors));
      }
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
