package org.subsieve.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads CSV and its kin: finds the encoding, the delimiter and the header, then the rows. */
final class DelimitedReader {
  private static final int SAMPLE_BYTES = 1 << 21;

  private DelimitedReader() {}

  static Table read(InputStream in, Request request, Journal journal) throws IOException {
    byte[] start = in.readNBytes(SAMPLE_BYTES);
    Optional<Charset> declared = Encodings.declared(start);
    int skipped = declared.map(charset -> Encodings.mark(charset).length).orElse(0);
    Optional<Charset> known =
        declared
            .or(() -> Optional.ofNullable(request.encoding))
            .or(() -> Encodings.unmarkedUtf16(start));
    if (declared.isEmpty() && known.isPresent()) {
      journal.option("encoding", known.get().name());
      if (request.encoding == null) {
        journal.note("Read the text as " + known.get().name() + " (--encoding).");
      }
    } else if (request.encoding != null && !request.encoding.equals(known.orElseThrow())) {
      journal.note("Read the text as " + known.get().name() + ", as its byte-order mark says.");
    }
    Charset charset = known.orElse(StandardCharsets.ISO_8859_1);
    // Enough lines for the header, wherever it may be, and for rows to compare it with.
    long lines = Objects.requireNonNullElse(request.headerRow, 0) + 2L * Header.ROWS_SEARCHED;
    String sample =
        new String(start, skipped, start.length - skipped, charset)
            .lines()
            .limit(lines)
            .collect(Collectors.joining("\n", "", "\n"));
    if (sample.indexOf('\0') >= 0) {
      throw new FileFault(
          "it holds zero bytes, so it is damaged or is not text, xlsx, Stata or SAS data. Export it"
              + " as CSV, or name its encoding with --encoding.");
    }
    UnaryOperator<String> decoder = known.isPresent() ? UnaryOperator.identity() : Encodings::guess;
    String searched = headerLine(sample, request, decoder).orElse(sample);
    Dialect dialect = Dialect.of(Dialect.detect(searched, request, decoder).delimiter(), sample);
    if (dialect.delimiter() != ',' || request.delimiter != null) {
      journal.option("delimiter", dialect.delimiterName());
    }
    if (dialect.delimiter() != ',' && request.delimiter == null) {
      journal.note("Took the " + dialect.delimiterName() + " as the delimiter (--delimiter).");
    }
    Header header = Header.choose(dialect.firstRows(searched, request, decoder), request, journal);

    PushbackInputStream bytes = new PushbackInputStream(in, start.length);
    bytes.unread(start, skipped, start.length - skipped);
    try {
      Table table =
          new DelimitedRows(dialect, request.limits, header.row())
              .read(new InputStreamReader(bytes, charset.newDecoder()), journal);
      return known.isPresent() ? table : Encodings.decode(table, Encodings.detect(table, journal));
    } catch (CharacterCodingException e) {
      throw new FileFault(
          "it is not valid "
              + charset.name()
              + " throughout. Save it again as UTF-8, or name its encoding with --encoding.",
          e);
    }
  }

  /** Returns the first line if it has every expected name, which spares most files the search. */
  private static Optional<String> headerLine(
      String sample, Request request, UnaryOperator<String> decoder) {
    String first = sample.substring(0, sample.indexOf('\n') + 1);
    Set<String> expected = request.expectedNames();
    return Dialect.detect(first, request, decoder).firstRows(first, request, decoder).stream()
        .filter(
            row ->
                request.headerRow == null
                    && row.filled() > 1
                    && row.hits(expected) == expected.size())
        .findFirst()
        .map(row -> first);
  }
}
