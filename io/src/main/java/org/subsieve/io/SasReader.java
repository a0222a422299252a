package org.subsieve.io;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads .sas7bdat with Parso, and checks the counts, since Parso stops quietly at damage. */
final class SasReader {
  private static final String MAGIC = "\0".repeat(12) + "\302\352\201\140\263\024\021\317";

  private SasReader() {}

  static boolean isSas(String start) {
    return start.startsWith(MAGIC);
  }

  static Table read(InputStream in, Request request) throws IOException {
    try {
      String encoding = request.encoding == null ? null : request.encoding.name();
      return read(
          new SasFileReaderImpl(new SasPages(in), encoding, OutputDateType.JAVA_TEMPORAL),
          request.limits);
    } catch (FileFault e) {
      throw e;
    } catch (RuntimeException e) {
      throw new FileFault(FileFault.damaged("its pages are not those of SAS data"), e);
    }
  }

  private static Table read(SasFileReader reader, Limits limits) throws IOException {
    SasFileProperties file = reader.getSasFileProperties();
    List<String> names = reader.getColumns().stream().map(column -> column.getName()).toList();
    BinaryInput.check(
        !names.isEmpty() && names.size() == file.getColumnsCount(), "columns are missing");
    // Parso allocates by these lengths unchecked.
    BinaryInput.check(
        file.getRowLength() > 0
            && file.getRowLength() <= SasPages.LARGEST_PAGE
            && reader.getColumns().stream()
                .allMatch(column -> column.getLength() <= file.getRowLength()),
        "its row length is impossible");
    limits.checkColumns(names.size());
    limits.checkRows(file.getRowCount());
    List<Column> columns = names.stream().map(unused -> new Column(true)).toList();
    long absent = 0;
    for (long row = 0; row < file.getRowCount(); row++) {
      Object[] values = reader.readNext();
      if (values == null) {
        BinaryInput.check(++absent <= file.getDeletedRowCount(), "rows are missing");
        continue;
      }
      for (int i = 0; i < names.size(); i++) {
        add(columns.get(i), values[i]);
      }
    }
    return Table.ofObservations(names, columns, columns.get(0).size());
  }

  private static void add(Column column, @Nullable Object value) {
    if (value instanceof Number number) {
      column.add(number.doubleValue());
    } else if (value instanceof LocalDateTime moment) {
      column.add(Dates.text(moment));
    } else {
      column.add(Objects.toString(value, ""));
    }
  }
}
