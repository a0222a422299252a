package org.subsieve.report.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.subsieve.report.internal.text.AwkwardTexts;
import org.subsieve.report.internal.text.Utf8Output;

class CsvRowsTest {
  @Test
  void cellsAreQuotedAsFastCsvQuotesThem() throws IOException {
    Random random = new Random(1);
    List<List<String>> rows =
        Stream.generate(() -> AwkwardTexts.draw(random, 3)).limit(20_000).toList();
    ByteArrayOutputStream ours = new ByteArrayOutputStream();
    ByteArrayOutputStream theirs = new ByteArrayOutputStream();
    try (Utf8Output text = new Utf8Output(ours);
        CsvWriter reference = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(theirs)) {
      CsvRows csv = new CsvRows(text);
      for (List<String> row : rows) {
        csv.add(row);
        reference.writeRecord(row);
      }
    }
    assertThat(ours.toByteArray()).isEqualTo(theirs.toByteArray());
  }
}
