package org.subsieve.report.internal.drawing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a TrueType file of some of a typeface's glyphs, numbered in the order given. */
final class FontSubset {
  // The flags of a component of a composite glyph, such as the accent of é.
  private static final int WIDE_OFFSETS = 0x01;
  private static final int ONE_SCALE = 0x08;
  private static final int MORE_COMPONENTS = 0x20;
  private static final int TWO_SCALES = 0x40;
  private static final int MATRIX = 0x80;

  /** What the 32-bit words of a TrueType file must add up to. */
  private static final int FILE_CHECKSUM = 0xB1B0AFBA;

  private FontSubset() {}

  static byte[] of(Typeface face, List<Integer> wanted) {
    // The list grows as composite glyphs ask for their components.
    List<Integer> glyphs = new ArrayList<>(wanted);
    List<byte[]> outlines = new ArrayList<>();
    int length = 0;
    while (outlines.size() < glyphs.size()) {
      byte[] outline = face.outline(glyphs.get(outlines.size()));
      renumberComponents(ByteBuffer.wrap(outline), glyphs);
      outlines.add(outline);
      length += outline.length;
    }
    ByteBuffer shapes = ByteBuffer.allocate(length);
    ByteBuffer places = ByteBuffer.allocate(4 * glyphs.size() + 4).putInt(0);
    ByteBuffer metrics = ByteBuffer.allocate(4 * glyphs.size());
    for (int index = 0; index < glyphs.size(); index++) {
      places.putInt(shapes.put(outlines.get(index)).position());
      metrics.putInt(face.metrics(glyphs.get(index)));
    }

    Map<String, byte[]> tables = new TreeMap<>();
    for (String hints : List.of("cvt ", "fpgm", "gasp", "prep")) {
      tables.put(hints, face.copyOf(hints));
    }
    char count = (char) glyphs.size();
    tables.put("glyf", shapes.array());
    tables.put("loca", places.array());
    tables.put("hmtx", metrics.array());
    tables.put("head", ByteBuffer.wrap(face.copyOf("head")).putInt(8, 0).array());
    tables.put("hhea", ByteBuffer.wrap(face.copyOf("hhea")).putChar(34, count).array());
    tables.put("maxp", ByteBuffer.wrap(face.copyOf("maxp")).putChar(4, count).array());
    return file(tables);
  }

  private static void renumberComponents(ByteBuffer outline, List<Integer> glyphs) {
    boolean more = outline.capacity() > 0 && outline.getShort(0) < 0;
    for (int at = 10; more; ) {
      int flags = outline.getChar(at);
      int component = outline.getChar(at + 2);
      if (!glyphs.contains(component)) {
        glyphs.add(component);
      }
      outline.putChar(at + 2, (char) glyphs.indexOf(component));
      at += (flags & WIDE_OFFSETS) != 0 ? 8 : 6;
      at +=
          (flags & ONE_SCALE) != 0
              ? 2
              : (flags & TWO_SCALES) != 0 ? 4 : (flags & MATRIX) != 0 ? 8 : 0;
      more = (flags & MORE_COMPONENTS) != 0;
    }
  }

  /** Puts a directory before the tables, which must be in order of their tags. */
  private static byte[] file(Map<String, byte[]> tables) {
    int count = tables.size();
    int at = 12 + 16 * count;
    int length = at;
    for (byte[] table : tables.values()) {
      length += padded(table.length);
    }
    int searched = Integer.highestOneBit(count);
    ByteBuffer file = ByteBuffer.allocate(length).putInt(0x10000).putChar((char) count);
    file.putChar((char) (16 * searched))
        .putChar((char) Integer.numberOfTrailingZeros(searched))
        .putChar((char) (16 * (count - searched)));
    int head = 0;
    for (Map.Entry<String, byte[]> table : tables.entrySet()) {
      int size = table.getValue().length;
      file.put(at, table.getValue()).put(table.getKey().getBytes(US_ASCII));
      file.putInt(checksum(file.array(), at, padded(size))).putInt(at).putInt(size);
      head = table.getKey().equals("head") ? at : head;
      at += padded(size);
    }
    return file.putInt(head + 8, FILE_CHECKSUM - checksum(file.array(), 0, length)).array();
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }

  private static int checksum(byte[] bytes, int start, int length) {
    int[] words = new int[length / 4];
    ByteBuffer.wrap(bytes, start, length).asIntBuffer().get(words);
    int sum = 0;
    for (int word : words) {
      sum += word;
    }
    return sum;
  }
}
