package org.subsieve.api;

/** How firmly a method's error rate is bounded, from strongest to weakest. */
public enum Guarantee {
  /** Proved for every sample size under the sensitivity model. */
  FINITE_SAMPLE("finite-sample"),
  /** Rests on a large-sample approximation. */
  ASYMPTOTIC("asymptotic"),
  /** Not proved, or proved only under assumptions that Subsieve cannot check. */
  NONE("none");

  private final String label;

  Guarantee(String label) {
    this.label = label;
  }

  /** Returns the word used in output. */
  public String label() {
    return label;
  }

  /** Returns the guarantee of a procedure that needs both this one and the other. */
  public Guarantee and(Guarantee other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
