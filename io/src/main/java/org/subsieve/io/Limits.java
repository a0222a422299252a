package org.subsieve.io;

import org.subsieve.internal.Numbers;

/**
 * The most that a file may hold. They stop a damaged or mistaken file early.
 *
 * @param rows lines or rows, empty ones included
 * @param columns columns
 * @param cellLength characters in a cell
 * @param bytes bytes after decompression
 * @param workbookBytes bytes of a workbook, which is held in memory
 * @param expansion decompressed bytes for each compressed one, once past {@code freeBytes}
 * @param freeBytes decompressed bytes that may come from any number of compressed ones
 */
record Limits(
    int rows,
    int columns,
    int cellLength,
    long bytes,
    int workbookBytes,
    int expansion,
    long freeBytes) {
  static final Limits STANDARD =
      new Limits(200_000_000, 32_767, 1_000_000, 64L << 30, 1 << 30, 500, 64L << 20);

  void checkRows(long count) {
    if (count > rows) {
      throw exceeded("has more than " + Numbers.count(rows, "row"), "Split it into parts.");
    }
  }

  void checkColumns(long count) {
    if (count > columns) {
      throw exceeded(
          "has more than " + Numbers.count(columns, "column"), "Save only the columns you need.");
    }
  }

  void checkCell(long length, long row) {
    if (length > cellLength) {
      throw longCell(row);
    }
  }

  FileFault longCell(long row) {
    return exceeded(
        "has a cell of more than " + Numbers.count(cellLength, "character") + " in row " + row,
        "Look for a quotation mark that is never closed.");
  }

  void checkSize(long compressed, long decompressed) {
    if (decompressed > bytes) {
      throw exceeded("holds more than " + Numbers.count(bytes, "byte"), "Split it into parts.");
    }
    if (decompressed > freeBytes && decompressed / expansion > compressed) {
      throw exceeded(
          "expands to more than " + expansion + " times its size",
          "If it is sound, give it as uncompressed CSV.");
    }
  }

  static FileFault exceeded(String what, String remedy) {
    return new FileFault("it " + what + ", which is past Subsieve's limit. " + remedy);
  }
}
