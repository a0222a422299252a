package org.subsieve.api;

/** A fault that the user can mend. The message names the cause and the remedy. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that is fit to show as it is. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception with a message that is fit to show, and the fault behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
