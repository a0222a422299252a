package org.subsieve.io;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A file's cells, before anything is made of them.
 *
 * @param names the columns' names as written; any may be empty or repeated
 * @param columns the cells
 * @param rows how many rows there are
 * @param rowNumber the number by which the user finds a row in the file
 * @param delimiter what separated the cells; a comma for formats that are not text
 */
record Table(
    List<String> names,
    List<Column> columns,
    int rows,
    IntUnaryOperator rowNumber,
    char delimiter) {
  /** Returns the table of a format that numbers its observations from 1. */
  static Table ofObservations(List<String> names, List<Column> columns, int rows) {
    return new Table(names, columns, rows, row -> row + 1, ',');
  }
}
