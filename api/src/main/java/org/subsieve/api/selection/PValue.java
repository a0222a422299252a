package org.subsieve.api.selection;

/**
 * An upper bound on a one-sided p-value when hidden bias is at most Γ.
 *
 * @param value from 0 to 1
 * @param exact false if it rests on a large-sample approximation
 */
public record PValue(double value, boolean exact) {
  /** Checks the range. */
  public PValue {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException("a p-value must be from 0 to 1, but is " + value);
    }
  }
}
