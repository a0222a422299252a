package org.subsieve.api;

/** The direction of the effects that an analysis looks for. */
public enum Alternative {
  /** The treatment raises the outcome. */
  GREATER("greater"),
  /** The treatment lowers the outcome. */
  LESS("less"),
  /** The treatment moves the outcome either way. */
  TWO_SIDED("two-sided");

  private final String label;

  Alternative(String label) {
    this.label = label;
  }

  /** Returns the word used on the command line and in output. */
  public String label() {
    return label;
  }
}
