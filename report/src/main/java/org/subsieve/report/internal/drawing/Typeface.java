package org.subsieve.report.internal.drawing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/**
 * Liberation Sans, whose widths are those that the figures were laid out for. Reads as much of its
 * TrueType file as a PDF needs, and relies on that file's formats. Immutable.
 */
final class Typeface {
  /** PDFBox carries the font. */
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final float UNITS_PER_EM = 2048;

  private static @Nullable Typeface loaded;

  private final Map<String, ByteBuffer> tables = new HashMap<>();
  private final char[] glyphOfCharacter = new char[Character.MAX_VALUE];

  private Typeface(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    for (int index = 0; index < file.getChar(4); index++) {
      int entry = 12 + 16 * index;
      tables.put(
          new String(bytes, entry, 4, US_ASCII),
          file.slice(file.getInt(entry + 8), file.getInt(entry + 12)));
    }
    readCharacterMap();
  }

  static synchronized Typeface get() {
    if (loaded == null) {
      try (InputStream in =
          Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE), FILE)) {
        loaded = new Typeface(in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return loaded;
  }

  /** The first map is for Unicode, in format 4: four arrays with an entry for each range. */
  private void readCharacterMap() {
    ByteBuffer map = table("cmap");
    int start = map.getInt(8);
    int arrayLength = map.getChar(start + 6);
    // The last range only marks the end.
    for (int range = 0; range < arrayLength - 2; range += 2) {
      int entry = start + 16 + range;
      int last = map.getChar(entry - 2);
      int first = map.getChar(entry + arrayLength);
      int shift = map.getChar(entry + 2 * arrayLength);
      int offset = map.getChar(entry + 3 * arrayLength);
      for (int character = first; character <= last; character++) {
        int glyph =
            offset == 0
                ? character
                : map.getChar(entry + 3 * arrayLength + offset + 2 * (character - first));
        glyphOfCharacter[character] = (char) (offset != 0 && glyph == 0 ? 0 : glyph + shift);
      }
    }
  }

  private ByteBuffer table(String tag) {
    return Objects.requireNonNull(tables.get(tag), tag);
  }

  /** Returns a copy of one of the file's tables. */
  byte[] copyOf(String tag) {
    return copyOf(tag, 0, table(tag).capacity());
  }

  private byte[] copyOf(String tag, int from, int to) {
    byte[] copy = new byte[to - from];
    table(tag).get(from, copy);
    return copy;
  }

  /** Returns a character's glyph; 0 if the font lacks it. */
  int glyph(int point) {
    return point < glyphOfCharacter.length ? glyphOfCharacter[point] : 0;
  }

  /** Returns a copy of a glyph's entry in the table of outlines. */
  byte[] outline(int glyph) {
    ByteBuffer places = table("loca");
    return copyOf("glyf", places.getInt(4 * glyph), places.getInt(4 * glyph + 4));
  }

  /** Returns a glyph's advance and left side bearing, in 16 bits each. */
  int metrics(int glyph) {
    return table("hmtx").getInt(4 * glyph);
  }

  /** Returns a glyph's advance in thousandths of an em. */
  int width(int glyph) {
    return Math.round((metrics(glyph) >>> 16) * (1000 / UNITS_PER_EM));
  }
}
