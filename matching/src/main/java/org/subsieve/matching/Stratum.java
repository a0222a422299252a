package org.subsieve.matching;

/** The units that agree on the exact columns, by increasing score and then in cohort order. */
final class Stratum {
  private final int[] units;
  private final int[] treated;
  private final int[] controls;
  private final boolean[] isTreated;
  private final double[] scores;
  private final double width;

  /** The arms and scores are the whole cohort's; the width is the caliper on the scores' scale. */
  Stratum(int[] units, boolean[] isTreated, double[] scores, double width) {
    this.units = units;
    this.isTreated = isTreated;
    this.scores = scores;
    this.width = width;
    int count = 0;
    for (int unit : units) {
      count += isTreated[unit] ? 1 : 0;
    }
    treated = new int[count];
    controls = new int[units.length - count];
    int treatedSeen = 0;
    int controlsSeen = 0;
    for (int unit : units) {
      if (isTreated[unit]) {
        treated[treatedSeen++] = unit;
      } else {
        controls[controlsSeen++] = unit;
      }
    }
  }

  int[] units() {
    return units;
  }

  int[] treated() {
    return treated;
  }

  int[] controls() {
    return controls;
  }

  boolean isTreated(int unit) {
    return isTreated[unit];
  }

  double[] scoresOf(int[] some) {
    double[] values = new double[some.length];
    for (int i = 0; i < some.length; i++) {
      values[i] = scores[some[i]];
    }
    return values;
  }

  /** Returns the largest difference in score that a match may have. */
  double width() {
    return width;
  }
}
