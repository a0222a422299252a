package org.subsieve.matching.internal.model;

/** A factor's terms in a design: an indicator for each level but the most frequent. */
final class Indicators {
  /** Stands for the term of the reference level, which is the intercept's. */
  static final int NO_TERM = 0;

  private final Factor factor;
  private final int firstTerm;
  private final int[] termOfLevel;
  private final int[][] unitsOfTerm;

  Indicators(Factor factor, int firstTerm) {
    this.factor = factor;
    this.firstTerm = firstTerm;
    termOfLevel = new int[factor.levels()];
    unitsOfTerm = new int[factor.levels() - 1][];
    int[][] members = factor.members();
    int reference = factor.reference();
    for (int level = 0, index = 0; level < termOfLevel.length; level++) {
      if (level != reference) {
        termOfLevel[level] = firstTerm + index;
        unitsOfTerm[index++] = members[level];
      }
    }
  }

  Factor factor() {
    return factor;
  }

  int firstTerm() {
    return firstTerm;
  }

  int endTerm() {
    return firstTerm + unitsOfTerm.length;
  }

  int[] termOfLevel() {
    return termOfLevel;
  }

  /** Returns the units whose indicator is 1, in increasing order. */
  int[] unitsWith(int term) {
    return unitsOfTerm[term - firstTerm];
  }

  /** Returns what each level adds to Xβ. */
  double[] effects(double[] coefficients) {
    double[] effects = new double[termOfLevel.length];
    for (int level = 0; level < effects.length; level++) {
      effects[level] = termOfLevel[level] == NO_TERM ? 0 : coefficients[termOfLevel[level]];
    }
    return effects;
  }
}
