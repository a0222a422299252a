package org.subsieve.io.internal.formats;

import java.io.IOException;
import java.io.InputStream;

/** A stream that needs to say only how it fills an array. */
public abstract class BulkStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;
}
