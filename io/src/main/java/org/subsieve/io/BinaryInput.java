package org.subsieve.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads numbers and fixed-width text, and fails where the bytes run out. */
final class BinaryInput {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 14];
  private int position;
  private int end;
  private boolean bigEndian;

  BinaryInput(InputStream in) {
    this.in = in;
  }

  void bigEndian(boolean value) {
    bigEndian = value;
  }

  boolean atEnd() throws IOException {
    if (position == end) {
      position = 0;
      end = in.readNBytes(buffer, 0, buffer.length);
    }
    return end == 0;
  }

  int peek() throws IOException {
    if (atEnd()) {
      throw new EOFException();
    }
    return buffer[position] & 0xff;
  }

  long unsigned(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      long next = peek();
      position++;
      value = bigEndian ? value << 8 | next : value | next << (8 * i);
    }
    return value;
  }

  /** Returns bytes as one character each. It grows as it reads, so a false length costs nothing. */
  String raw(long length) throws IOException {
    StringBuilder text = new StringBuilder();
    for (long i = 0; i < length; i++) {
      text.append((char) unsigned(1));
    }
    return text.toString();
  }

  /** Returns a fixed-width text up to its first zero byte. */
  String padded(long length) throws IOException {
    String text = raw(length);
    int zero = text.indexOf('\0');
    return zero < 0 ? text : text.substring(0, zero);
  }

  void skip(long length) throws IOException {
    for (long i = 0; i < length; i++) {
      unsigned(1);
    }
  }

  void expect(String marker) throws IOException {
    check(raw(marker.length()).equals(marker), marker + " is not where it belongs");
  }

  static void check(boolean sound, String fault) {
    if (!sound) {
      throw new FileFault(FileFault.damaged(fault));
    }
  }
}
