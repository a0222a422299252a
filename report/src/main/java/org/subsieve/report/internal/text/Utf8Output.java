package org.subsieve.report.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** Writes text and whole numbers as UTF-8, with no object for a number and no lock. */
public final class Utf8Output implements Closeable {
  private static final int LONGEST_NUMBER = 20;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  public Utf8Output(OutputStream out) {
    this.out = out;
  }

  /** Adds a character of ASCII. */
  public void ascii(char character) throws IOException {
    if (size == buffer.length) {
      drain();
    }
    buffer[size++] = (byte) character;
  }

  public void text(String text) throws IOException {
    bytes(text.getBytes(UTF_8));
  }

  /** Adds text that is already encoded. */
  public void bytes(byte[] encoded) throws IOException {
    if (encoded.length > buffer.length - size) {
      drain();
      out.write(encoded);
    } else {
      System.arraycopy(encoded, 0, buffer, size, encoded.length);
      size += encoded.length;
    }
  }

  public void number(long value) throws IOException {
    if (size > buffer.length - LONGEST_NUMBER) {
      drain();
    }
    // Dividing a long is slow until the code is fully compiled.
    size =
        value == (int) value
            ? NumberOutput.outputInt((int) value, buffer, size)
            : NumberOutput.outputLong(value, buffer, size);
  }

  private void drain() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  /** Passes on what is left, and leaves the stream open. */
  @Override
  public void close() throws IOException {
    drain();
    out.flush();
  }
}
