package org.subsieve.api;

/** SipHash-2-4, the keyed hash of Aumasson and Bernstein (2012). */
final class SipHash {
  private static final byte[] NO_BYTES = {};

  private SipHash() {}

  static long hash(long key0, long key1, byte[] message) {
    return hash(key0, key1, word(message, 0), message, message.length);
  }

  static long hash(long key0, long key1, long message) {
    return hash(key0, key1, message, NO_BYTES, Long.BYTES);
  }

  /** Takes the first word apart from the bytes, so that a number needs no array. */
  private static long hash(long key0, long key1, long first, byte[] message, int length) {
    long v0 = key0 ^ 0x736f6d6570736575L;
    long v1 = key1 ^ 0x646f72616e646f6dL;
    long v2 = key0 ^ 0x6c7967656e657261L;
    long v3 = key1 ^ 0x7465646279746573L;
    int last = length >>> 3;
    // The pass after the last word is the finalisation.
    for (int index = 0; index <= last + 1; index++) {
      long word = index == 0 ? first : word(message, index);
      int rounds = 2;
      if (index == last) {
        word |= (long) length << 56;
      } else if (index > last) {
        v2 ^= 0xff;
        rounds = 4;
      }
      v3 ^= word;
      for (; rounds > 0; rounds--) {
        v0 += v1;
        v2 += v3;
        v1 = (v1 << 13 | v1 >>> 51) ^ v0;
        v3 = (v3 << 16 | v3 >>> 48) ^ v2;
        v0 = (v0 << 32 | v0 >>> 32) + v3;
        v2 += v1;
        v1 = (v1 << 17 | v1 >>> 47) ^ v2;
        v3 = (v3 << 21 | v3 >>> 43) ^ v0;
        v2 = v2 << 32 | v2 >>> 32;
      }
      v0 ^= word;
    }
    return v0 ^ v1 ^ v2 ^ v3;
  }

  /** Returns eight of the bytes, the first lowest, with zeros beyond their end. */
  private static long word(byte[] message, int index) {
    long word = 0;
    for (int i = Math.min(message.length, 8 * index + 8) - 1; i >= 8 * index; i--) {
      word = word << 8 | (message[i] & 0xffL);
    }
    return word;
  }
}
