package org.subsieve.cli;

import java.io.InputStream;
import java.nio.file.Path;
import org.subsieve.io.Studies;
import org.subsieve.io.StudyReader;
import picocli.CommandLine.Parameters;

/** A mixin for the data file, which may be standard input. */
final class InputFile {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "CSV, TSV, xlsx, Stata or SAS data, gzipped or not; - for standard input.")
  @SuppressWarnings("NullAway.Init")
  Path file;

  StudyReader reader(InputStream standardInput) {
    return isStandardInput() ? Studies.read(standardInput, "standard input") : Studies.read(file);
  }

  /** Returns what must not be written over; standard input may be redirected from a file. */
  Path location() {
    return isStandardInput() ? Path.of("/dev/stdin") : file;
  }

  private boolean isStandardInput() {
    return file.toString().equals("-");
  }
}
