package org.subsieve.io.internal.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.subsieve.internal.Parallel;
import org.subsieve.io.internal.formats.FileOptions;
import org.subsieve.io.internal.formats.TableBuilder;
import org.subsieve.io.internal.formats.text.TextBlocks.Block;
import org.subsieve.io.internal.table.Cell;
import org.subsieve.io.internal.table.Limits;
import org.subsieve.io.internal.table.RowBatch;

/**
 * Reads regular rows on several threads: one to a line, each with a cell for every name, and with
 * no quote inside a cell. From the first block that holds anything else, the general parser takes
 * over, so that only it decides what is wrong with a file.
 */
final class PlainRows {
  private static final int BLOCKS_PER_THREAD = 4;
  private static final int MOST_THREADS = 8;
  private static final int IRREGULAR = -1;

  /** So many digits cannot overflow 64 bits. */
  private static final int MOST_DIGITS = 19;

  private final byte[] bytes = new byte[TextBlocks.BYTES];
  private final char delimiter;
  private final int longestCell;
  private final int longestNumber;
  private final RowBatch batch;
  private final TextCells texts;
  private Block block = new Block(0, bytes, 0);
  private boolean regular;

  private PlainRows(Charset charset, char delimiter, int width, Limits limits) {
    this.delimiter = delimiter;
    longestCell = limits.cellLength();
    longestNumber = Math.min(MOST_DIGITS, longestCell - 1);
    batch = new RowBatch(width);
    texts = new TextCells(bytes, charset, batch);
  }

  /**
   * Adds the regular rows that come first, from a line on, and returns the text after them.
   *
   * @param charset ISO-8859-1 or UTF-8
   */
  static InputStream read(
      InputStream text,
      Charset charset,
      char delimiter,
      int width,
      long firstLine,
      TableBuilder table,
      FileOptions options)
      throws IOException {
    TextBlocks blocks = new TextBlocks(text);
    int threads = Math.min(options.threads, MOST_THREADS);
    // They are used again and again, since fresh memory costs a good part of what parsing does.
    List<PlainRows> parsers = new ArrayList<>();
    // One block first, which is all of a small file and shows whether the rows are regular.
    for (int count = 1; ; count = Math.min(2 * count, BLOCKS_PER_THREAD * threads)) {
      while (parsers.size() < count) {
        parsers.add(new PlainRows(charset, delimiter, width, options.limits));
      }
      Parallel.map(count, threads, index -> parsers.get(index).readNext(blocks));
      parsers.sort(Comparator.comparingInt(parser -> parser.block.number()));
      List<RowBatch> regular = new ArrayList<>();
      while (regular.size() < count && parsers.get(regular.size()).regular) {
        regular.add(parsers.get(regular.size()).batch);
      }
      table.addLeadingRows(regular, firstLine, threads);
      if (regular.size() < count) {
        List<Block> unused = new ArrayList<>();
        for (PlainRows parser : parsers.subList(regular.size(), count)) {
          unused.add(parser.block);
        }
        return blocks.from(unused);
      }
    }
  }

  private boolean readNext(TextBlocks blocks) {
    block = blocks.next(bytes);
    batch.clear();
    texts.clear();
    int length = block.length();
    int at = 0;
    while (at != IRREGULAR && at < length) {
      int row = batch.addRow();
      at = readRow(at, batch.cells(), row);
    }
    regular = at > 0;
    return regular;
  }

  /** Returns where the next row starts. A number is packed as it is passed, as most cells are. */
  private int readRow(int from, long[][] cells, int row) {
    byte[] bytes = this.bytes;
    int at = from;
    for (int column = 0; column < cells.length; column++) {
      int sign = bytes[at] == '-' ? 1 : 0;
      at += sign;
      int first = at;
      long digits = 0;
      int digit;
      while ((digit = (char) (bytes[at] - '0')) <= 9) {
        digits = 10 * digits + digit;
        at++;
      }
      boolean plain = at == first + 1 || (at > first && bytes[first] != '0');
      int decimals = 0;
      if (bytes[at] == '.') {
        int fraction = ++at;
        while ((digit = (char) (bytes[at] - '0')) <= 9) {
          digits = 10 * digits + digit;
          at++;
        }
        decimals = at - fraction;
        plain &= decimals > 0;
      }
      int end = column == cells.length - 1 ? '\n' : delimiter;
      if (plain
          && at - first <= longestNumber
          && (digits & ~Cell.DIGITS) == 0
          && (bytes[at] == end || (end == '\n' && bytes[at] == '\r' && bytes[++at] == end))) {
        cells[column][row] =
            (long) decimals << Cell.DECIMALS_SHIFT | (long) sign << Cell.SIGN_SHIFT | digits;
        at++;
      } else if ((at = readText(first - sign, end, cells[column], column, row)) == IRREGULAR) {
        return IRREGULAR;
      }
    }
    for (long[] column : cells) {
      if (column[row] != Cell.EMPTY) {
        return at;
      }
    }
    return IRREGULAR;
  }

  /** Returns where the next cell starts, if this one is followed by the given end. */
  private int readText(int start, int end, long[] cells, int column, int row) {
    byte[] bytes = this.bytes;
    boolean quoted = bytes[start] == '"';
    int stop = quoted ? '"' : delimiter;
    int from = quoted ? start + 1 : start;
    int to = from;
    long low = 0;
    long high = 0;
    for (int c = bytes[to] & 0xff;
        c != stop && (c > '"' || (c != '"' && c != '\n' && c != '\r' && c != 0));
        c = bytes[++to] & 0xff) {
      high = high << 8 | low >>> 56;
      low = low << 8 | c;
    }
    if ((quoted && bytes[to] != '"') || to - from > longestCell) {
      return IRREGULAR;
    }
    int at = quoted ? to + 1 : to;
    if (bytes[at] != end && (end != '\n' || bytes[at] != '\r' || bytes[++at] != end)) {
      return IRREGULAR;
    }
    long cell = texts.cell(column, from, to, high, low);
    cells[row] = cell;
    return cell == Cell.UNPACKABLE ? IRREGULAR : at + 1;
  }
}
