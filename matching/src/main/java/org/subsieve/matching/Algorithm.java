package org.subsieve.matching;

/** How treated units are given their controls. None uses a control twice. */
public enum Algorithm {
  /**
   * Treated units, from the highest propensity score down, each take the free control with the
   * nearest score; further controls are handed out in further rounds.
   */
  NEAREST("nearest"),
  /** As many pairs as the caliper and exact columns allow, with the least total score distance. */
  OPTIMAL("optimal"),
  /**
   * As {@link #NEAREST}, but nearness is the Mahalanobis distance between covariates, under their
   * pooled within-arm covariance. A caliper still applies to the propensity score.
   */
  MAHALANOBIS("mahalanobis"),
  /**
   * All units that agree on the exact columns, or on every covariate if none is named, form one
   * set. No propensity score is fitted.
   */
  EXACT("exact");

  private final String label;

  Algorithm(String label) {
    this.label = label;
  }

  /** Returns the word used on the command line and in output. */
  public String label() {
    return label;
  }
}
