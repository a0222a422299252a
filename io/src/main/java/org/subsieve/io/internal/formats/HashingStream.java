package org.subsieve.io.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Takes the SHA-256 of the bytes that pass, on a thread of its own so that readers go on. */
final class HashingStream extends BulkStream {
  private static final int BATCH_BYTES = 1 << 18;
  private static final int MOST_WAITING = 16;

  private final InputStream in;
  private final boolean threaded;
  private final MessageDigest digest = sha256();

  /** Each gives its batch back once that is hashed. */
  private final Queue<Future<byte[]>> waiting = new ArrayDeque<>();

  private @Nullable ExecutorService hasher;
  private byte[] batch = new byte[BATCH_BYTES];
  private int filled;

  HashingStream(InputStream in, int threads) {
    this.in = in;
    threaded = threads > 1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    for (int done = 0; done < read; ) {
      int count = Math.min(read - done, BATCH_BYTES - filled);
      System.arraycopy(buffer, offset + done, batch, filled, count);
      done += count;
      filled += count;
      if (filled == BATCH_BYTES) {
        hashBatch();
      }
    }
    return read;
  }

  /** Returns the hash of all that was read, in hexadecimal. */
  String finish() throws IOException {
    while (!waiting.isEmpty()) {
      awaitOldest();
    }
    digest.update(batch, 0, filled);
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Ends the hashing thread. Whoever opened the bytes closes them. */
  @Override
  public void close() {
    if (hasher != null) {
      hasher.shutdownNow();
    }
  }

  private void hashBatch() throws IOException {
    filled = 0;
    if (!threaded) {
      digest.update(batch);
      return;
    }
    if (hasher == null) {
      hasher = Executors.newSingleThreadExecutor(job -> new Thread(job, "subsieve-hasher"));
    }
    byte[] full = batch;
    waiting.add(hasher.submit(() -> digest.update(full), full));
    boolean reuse = waiting.size() == MOST_WAITING || waiting.element().isDone();
    batch = reuse ? awaitOldest() : new byte[BATCH_BYTES];
  }

  private byte[] awaitOldest() throws IOException {
    try {
      return waiting.remove().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException("hashing failed", e);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
