package org.subsieve.matching;

/** The scale on which propensity scores are compared when there is a caliper. */
public enum CaliperScale {
  /** The log odds of treatment, as with MatchIt's {@code link = "linear.logit"}. */
  LOGIT("logit"),
  /** The probability of treatment, as with MatchIt's default link. */
  PROBABILITY("probability");

  private final String label;

  CaliperScale(String label) {
    this.label = label;
  }

  /** Returns the word used on the command line and in output. */
  public String label() {
    return label;
  }
}
