package org.subsieve.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The labels "1", "2" and so on, made when asked for. Millions of sets then need no memory.
 * Immutable.
 */
public final class Numerals extends AbstractList<String> implements RandomAccess {
  private final int size;

  /** Lists the numerals up to and including the last. */
  public Numerals(int last) {
    size = last;
  }

  /** Returns an unmodifiable copy of some labels, without spelling out numerals. */
  public static List<String> copyOf(List<String> labels) {
    return labels instanceof Numerals ? labels : List.copyOf(labels);
  }

  @Override
  public String get(int index) {
    return Integer.toString(Objects.checkIndex(index, size) + 1);
  }

  @Override
  public int size() {
    return size;
  }
}
