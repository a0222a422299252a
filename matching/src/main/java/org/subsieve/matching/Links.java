package org.subsieve.matching;

import java.util.Arrays;

/** The sets as they are being formed. Each is known by one of its treated units, its anchor. */
final class Links {
  static final int UNMATCHED = -1;

  private final int[] anchors;

  Links(int size) {
    anchors = new int[size];
    Arrays.fill(anchors, UNMATCHED);
  }

  /** Puts a unit in an anchor's set. Threads may do so at once for different strata. */
  void link(int anchor, int unit) {
    anchors[anchor] = anchor;
    anchors[unit] = anchor;
  }

  int anchorOf(int unit) {
    return anchors[unit];
  }
}
