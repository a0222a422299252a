package org.subsieve.io.internal.formats.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.subsieve.io.internal.formats.BulkStream;

/** Gives text as UTF-8, in which a byte that looks like a delimiter or a digit is one. */
final class Utf8Stream extends BulkStream {
  private static final int CHARS = 1 << 13;

  private final Reader text;
  private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
  private final CharBuffer chars = CharBuffer.allocate(CHARS);
  private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARS).limit(0);
  private boolean ended;

  Utf8Stream(Reader text) {
    this.text = text;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(buffer, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!bytes.hasRemaining() && !ended) {
      ended = text.read(chars) < 0;
      CoderResult result = encoder.encode(chars.flip(), bytes.clear(), ended);
      if (result.isError()) {
        result.throwException();
      }
      chars.compact();
      bytes.flip();
    }
    return bytes.hasRemaining();
  }
}
