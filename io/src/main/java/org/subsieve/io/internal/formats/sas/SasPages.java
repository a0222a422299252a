package org.subsieve.io.internal.formats.sas;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.subsieve.io.internal.formats.BinaryInput;
import org.subsieve.io.internal.formats.BulkStream;

/**
 * Hands Parso a SAS file in whole pages. Alone, it loops for ever on a header that is cut short,
 * loses the last column names of files written by R's haven, and takes the count of deleted rows
 * from the wrong place.
 */
final class SasPages extends BulkStream {
  private static final int FIXED_HEADER = 288;
  static final int LARGEST_PAGE = 10_000_000;
  private static final int COLUMN_TEXT = -3;
  private static final int ROW_SIZE = 0xf7f7f7f7;
  private static final int DELETED_ROWS_WORD = 7;

  /** The type of a page of compressed rows from which some were deleted. */
  private static final int EDITED_PAGE = 0x80;

  /** How a pointer marks a block that was cut off, and a compressed row that was deleted. */
  private static final Set<Integer> VOID_BLOCKS = Set.of(1, 5);

  private final InputStream in;
  private final int word;
  private final ByteOrder order;
  private final int pageLength;
  private ByteBuffer current;
  private long deletedRows = -1;

  SasPages(InputStream in) throws IOException {
    this.in = in;
    ByteBuffer fixed = ByteBuffer.wrap(in.readNBytes(FIXED_HEADER));
    BinaryInput.check(fixed.limit() == FIXED_HEADER, "its header is incomplete");
    word = fixed.get(32) == '3' ? Long.BYTES : Integer.BYTES;
    order = fixed.get(37) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int lengthsAt = fixed.get(35) == '3' ? 200 : 196;
    int headerLength = fixed.order(order).getInt(lengthsAt);
    pageLength = fixed.getInt(lengthsAt + Integer.BYTES);
    BinaryInput.check(
        Math.min(headerLength, pageLength) > FIXED_HEADER
            && Math.max(headerLength, pageLength) <= LARGEST_PAGE,
        "its page size is impossible");
    current = ByteBuffer.allocate(headerLength).put(fixed);
    current.put(in.readNBytes(current.remaining()));
    BinaryInput.check(!current.hasRemaining(), "its header is incomplete");
    current.flip();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, current.remaining());
    current.get(buffer, offset, count);
    return count;
  }

  long deletedRows() {
    return deletedRows;
  }

  private boolean fill() throws IOException {
    while (!current.hasRemaining()) {
      current = ByteBuffer.wrap(in.readNBytes(pageLength)).order(order);
      if (!current.hasRemaining()) {
        return false;
      }
      BinaryInput.check(current.limit() == pageLength, "its last page is incomplete");
      if (!visitBlocks() && current.getShort(4 * word) == EDITED_PAGE) {
        // Parso fails on a page whose rows are all gone.
        current.position(pageLength);
      }
    }
    return true;
  }

  /** Looks through the blocks that a page points to, and returns whether any is in use. */
  private boolean visitBlocks() {
    boolean used = false;
    int pageHeader = 4 * word;
    int type = current.getShort(pageHeader);
    boolean describesColumns = type >= 0 && (type & 0x0100) == 0;
    int subheaders = describesColumns ? current.getShort(pageHeader + 4) : 0;
    for (int i = 0; i < subheaders; i++) {
      int pointer = pageHeader + 8 + i * 3 * word;
      long start = wordAt(pointer);
      long length = wordAt(pointer + word);
      BinaryInput.check(
          start >= 0 && length >= 0 && start <= pageLength - length,
          "a page points outside itself");
      if (length > 0 && !VOID_BLOCKS.contains((int) current.get(pointer + 2 * word))) {
        used = true;
        visit((int) start, (int) length);
      }
    }
    return used;
  }

  private void visit(int start, int length) {
    if (deletedRows < 0
        && length > (DELETED_ROWS_WORD + 1) * word
        && (current.getInt(start) == ROW_SIZE || current.getInt(start + word - 4) == ROW_SIZE)) {
      deletedRows = Math.max(0, wordAt(start + DELETED_ROWS_WORD * word));
    }
    // SAS ends a block of names with padding that its length leaves out; haven puts names there.
    if (length > 2 * word
        && length <= Short.MAX_VALUE
        && wordAt(start) == COLUMN_TEXT
        && current.getShort(start + word) == length - 4 - 2 * word) {
      current.putShort(start + word, (short) (length - word));
    }
  }

  private long wordAt(int position) {
    return word == Long.BYTES ? current.getLong(position) : current.getInt(position);
  }
}
