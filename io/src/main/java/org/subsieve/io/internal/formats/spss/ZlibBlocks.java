package org.subsieve.io.internal.formats.spss;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.subsieve.io.internal.formats.BinaryInput;
import org.subsieve.io.internal.formats.BulkStream;

/** The data of a .zsav file: zlib streams, one after another, between a header and an index. */
final class ZlibBlocks extends BulkStream {
  private static final int HEADER = 24;

  private final Inflater inflater = new Inflater();
  private final InputStream in;
  private ByteBuffer input = ByteBuffer.allocate(0);
  private long blockBytes;
  private long indexBytes;

  ZlibBlocks(BinaryInput file) throws IOException {
    long start = file.unsigned(8);
    blockBytes = file.unsigned(8) - start - HEADER;
    indexBytes = file.unsigned(8);
    in = file.rest();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = 0;
      while (count == 0 && length > 0) {
        if (inflater.finished() && blockBytes == 0 && !input.hasRemaining()) {
          in.skipNBytes(indexBytes);
          indexBytes = 0;
          return -1;
        }
        supply();
        count = inflater.inflate(buffer, offset, length);
        BinaryInput.check(!inflater.needsDictionary(), "a block cannot be unpacked");
      }
      return count;
    } catch (DataFormatException e) {
      throw new IOException("a block cannot be unpacked", e);
    }
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void supply() throws IOException {
    if (inflater.finished()) {
      inflater.reset();
      inflater.setInput(input);
    }
    if (!input.hasRemaining()) {
      input = ByteBuffer.wrap(in.readNBytes((int) Math.max(0, Math.min(blockBytes, 1 << 16))));
      BinaryInput.check(input.hasRemaining(), "its last block is incomplete");
      blockBytes -= input.remaining();
      inflater.setInput(input);
    }
  }
}
