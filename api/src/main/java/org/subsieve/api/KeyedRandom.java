package org.subsieve.api;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Random streams addressed by name, so that a draw never depends on row order, threads, or what
 * else was drawn. Immutable.
 *
 * <p>A child's key is a SHA-256 hash of its parent's key and its purpose, so the holder of a child
 * cannot recover the draws of its parent or siblings. A stream is seeded by the SipHash-2-4 of its
 * name under that key. The numbers are the same on every JVM.
 */
public final class KeyedRandom {
  /** The seed used when none is given. */
  public static final long DEFAULT_SEED = 1;

  private final long high;
  private final long low;

  private KeyedRandom(long high, long low) {
    this.high = high;
    this.low = low;
  }

  /** Returns the root of all streams for a seed. */
  public static KeyedRandom of(long seed) {
    return new KeyedRandom(0, seed).child("subsieve");
  }

  /** Returns an independent family of streams for one purpose. */
  public KeyedRandom child(String purpose) {
    MessageDigest sha;
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
    sha.update(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
    ByteBuffer digest = ByteBuffer.wrap(sha.digest(purpose.getBytes(StandardCharsets.UTF_8)));
    return new KeyedRandom(digest.getLong(), digest.getLong());
  }

  /** Starts the stream of a label. The same label always starts the same stream. */
  public RandomStream stream(String key) {
    return new RandomStream(SipHash.hash(high, low, key.getBytes(StandardCharsets.UTF_8)));
  }

  /** Starts the stream of a number. The same number always starts the same stream. */
  public RandomStream stream(long key) {
    return new RandomStream(SipHash.hash(high, low, key));
  }
}
