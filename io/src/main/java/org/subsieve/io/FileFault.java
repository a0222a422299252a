package org.subsieve.io;

/** Why a file cannot be read as a table, worded to follow "Cannot read FILE: ". */
final class FileFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FileFault(String message) {
    super(message);
  }

  FileFault(String message, Throwable cause) {
    super(message, cause);
  }

  static String damaged(String detail) {
    return "it is damaged or cut short (" + detail + "). Copy or export it again.";
  }
}
