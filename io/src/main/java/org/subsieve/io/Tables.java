package org.subsieve.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;

/** Opens a source, hashes and decompresses it, and hands it to the reader of its format. */
final class Tables {
  private static final int BUFFER = 1 << 16;
  private static final int SIGNATURE_BYTES = 64;

  /** Formats that are not read, by how their files begin. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\320\317\021\340", "an old (.xls) or password-protected workbook",
          "$FL2@", "an SPSS file",
          "$FL3@", "an SPSS file",
          "HEADER RECORD*******", "a SAS transport file",
          "PAR1\025", "a Parquet file",
          "X\n\0\0", "an R data file",
          "RDX3\n", "an R data file",
          "\3757zXZ", "compressed with xz",
          "(\265/\375", "compressed with zstd",
          "BZh91AY", "compressed with bzip2");

  private Tables() {}

  static Table read(Source source, Request request, Journal journal) {
    String failure = "Cannot read " + source.name() + ": ";
    try (InputStream opened = source.open()) {
      MessageDigest sha = sha256();
      Metered raw =
          new Metered(new DigestInputStream(opened, sha), n -> request.limits.checkSize(n, n));
      InputStream in = new BufferedInputStream(raw, BUFFER);
      if (signature(in).startsWith("\037\213")) {
        InputStream inflated =
            GzipCompressorInputStream.builder()
                .setInputStream(in)
                .setDecompressConcatenated(true)
                .get();
        in =
            new BufferedInputStream(
                new Metered(inflated, n -> request.limits.checkSize(raw.count(), n)), BUFFER);
      }
      Table table = readFormat(in, request, journal);
      // The hash and gzip's checksum cover the bytes that a reader had no use for, too.
      in.transferTo(OutputStream.nullOutputStream());
      if (table.rows() == 0) {
        throw new FileFault("it has no rows of data below the column names.");
      }
      journal.read(HexFormat.of().formatHex(sha.digest()), table.rows());
      return table;
    } catch (FileFault e) {
      throw new InvalidInputException(failure + e.getMessage(), e);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(failure + "there is no such file. Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(failure + "permission is denied.", e);
    } catch (FileSystemException e) {
      throw new InvalidInputException(failure + e.getReason() + ". Check the path.", e);
    } catch (IOException e) {
      String detail = e.getMessage() == null ? "it ends too soon" : e.getMessage();
      throw new InvalidInputException(failure + FileFault.damaged(detail), e);
    }
  }

  private static Table readFormat(InputStream in, Request request, Journal journal)
      throws IOException {
    String signature = signature(in);
    FOREIGN.forEach(
        (start, format) -> {
          if (signature.startsWith(start)) {
            throw new FileFault(
                "it is " + format + ". Save it as CSV (plain or gzipped), xlsx or Stata data.");
          }
        });
    if (Workbooks.isZip(signature)) {
      refuse(request.delimiter, "--delimiter", "a workbook");
      refuse(request.encoding, "--encoding", "a workbook");
      return Workbooks.read(in, request, journal);
    }
    refuse(request.sheet, "--sheet", "not a workbook");
    boolean stata = StataLayout.isStata(signature);
    if (!stata && !SasReader.isSas(signature)) {
      return DelimitedReader.read(in, request, journal);
    }
    String format = stata ? "Stata data" : "SAS data";
    refuse(request.delimiter, "--delimiter", format);
    refuse(request.headerRow, "--header-row", format);
    if (request.encoding != null) {
      journal.option("encoding", request.encoding.name());
    }
    return stata ? StataReader.read(in, request, journal) : SasReader.read(in, request);
  }

  private static void refuse(@Nullable Object value, String flag, String format) {
    if (value != null) {
      throw new FileFault("it is " + format + ", so " + flag + " does not apply. Leave it out.");
    }
  }

  private static String signature(InputStream in) throws IOException {
    in.mark(SIGNATURE_BYTES);
    byte[] start = in.readNBytes(SIGNATURE_BYTES);
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
