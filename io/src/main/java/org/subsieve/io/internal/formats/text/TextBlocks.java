package org.subsieve.io.internal.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** Cuts text into blocks of whole lines for several threads, and can take the unused ones back. */
final class TextBlocks {
  static final int BYTES = 1 << 18;

  private final InputStream text;
  private byte[] carried = new byte[0];
  private int count;
  private boolean exhausted;

  /** The first so many bytes of an array, and its place among the blocks. */
  @SuppressWarnings("ArrayRecordComponent")
  record Block(int number, byte[] bytes, int length) {}

  TextBlocks(InputStream text) {
    this.text = text;
  }

  /**
   * Fills an array with the next block: an empty one at the end, or at a line that is longer than a
   * block.
   */
  synchronized Block next(byte[] bytes) {
    if (exhausted) {
      return new Block(count++, bytes, 0);
    }
    System.arraycopy(carried, 0, bytes, 0, carried.length);
    int filled = carried.length;
    try {
      while (filled < BYTES && !exhausted) {
        int read = text.read(bytes, filled, BYTES - filled);
        exhausted = read < 0;
        filled += Math.max(0, read);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int end = filled;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    exhausted |= end == 0;
    carried = Arrays.copyOfRange(bytes, end, filled);
    return new Block(count++, bytes, end);
  }

  /** Returns the text from the given blocks on, which are the last that were taken. */
  synchronized InputStream from(List<Block> unused) throws IOException {
    PushbackInputStream rest =
        new PushbackInputStream(
            text, 1 + carried.length + unused.stream().mapToInt(Block::length).sum());
    rest.unread(carried);
    for (int i = unused.size() - 1; i >= 0; i--) {
      rest.unread(unused.get(i).bytes(), 0, unused.get(i).length());
    }
    return rest;
  }
}
