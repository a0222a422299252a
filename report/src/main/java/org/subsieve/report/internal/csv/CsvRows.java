package org.subsieve.report.internal.csv;

import java.io.IOException;
import java.util.List;
import org.subsieve.internal.files.OutputFiles;
import org.subsieve.report.internal.text.Utf8Output;

/** Writes the rows of a CSV file, with quotes only where a cell needs them. */
public final class CsvRows {
  private final Utf8Output out;
  private boolean started;

  CsvRows(Utf8Output out) {
    this.out = out;
  }

  /** Encodes a cell, once for all the rows that hold it. */
  static byte[] encode(String cell, boolean first) {
    return OutputFiles.csvCell(cell, ',', first);
  }

  /** Adds a whole row. */
  void add(List<String> cells) throws IOException {
    for (String cell : cells) {
      cell(encode(cell, !started));
    }
    endRow();
  }

  void cell(byte[] encoded) throws IOException {
    startCell();
    if (encoded.length > 0) {
      out.bytes(encoded);
    }
  }

  void cell(long number) throws IOException {
    startCell();
    out.number(number);
  }

  void endRow() throws IOException {
    out.ascii('\n');
    started = false;
  }

  private void startCell() throws IOException {
    if (started) {
      out.ascii(',');
    }
    started = true;
  }
}
