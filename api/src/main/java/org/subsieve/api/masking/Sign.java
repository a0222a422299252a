package org.subsieve.api.masking;

/** The sign of a matched set or of a subgroup; L in the paper. */
public enum Sign {
  /** Points towards the effect that is looked for. */
  POSITIVE,
  /** Points away from it. */
  NEGATIVE,
  /** Points neither way, and is never counted. */
  NONE,
  /** Positive or negative, but still hidden. */
  MASKED;

  /** Returns the sign of a number. */
  public static Sign of(double value) {
    if (value == 0) {
      return NONE;
    }
    return value > 0 ? POSITIVE : NEGATIVE;
  }

  /** Returns 1 if positive, -1 if negative, and 0 otherwise. */
  public int value() {
    return switch (this) {
      case POSITIVE -> 1;
      case NEGATIVE -> -1;
      case NONE, MASKED -> 0;
    };
  }
}
