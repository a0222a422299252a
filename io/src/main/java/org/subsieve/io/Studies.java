package org.subsieve.io;

import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads a study from CSV or other delimited text, xlsx, Stata or SAS, each also gzipped. The format
 * is told from the content.
 *
 * <pre>{@code
 * MatchedStudy study = Studies.read(path).treatment("z").outcome("wage").set("subclass").load();
 * }</pre>
 */
public final class Studies {
  private Studies() {}

  /** Starts to describe a file. It is not opened until it is loaded. */
  public static StudyReader read(Path file) {
    return new StudyReader(Source.of(file), new Request());
  }

  /**
   * Starts to describe a stream, which can be loaded once and is not closed.
   *
   * @param name what messages and results call it, such as "standard input"
   */
  public static StudyReader read(InputStream stream, String name) {
    return new StudyReader(Source.of(stream, name), new Request());
  }
}
