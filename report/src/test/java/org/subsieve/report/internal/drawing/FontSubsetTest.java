package org.subsieve.report.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.junit.jupiter.api.Test;

/** Reads the font and its subsets with FontBox. */
class FontSubsetTest {
  @Test
  void everyCharacterKeepsItsOutlineAndItsWidth() throws IOException {
    Typeface face = Typeface.get();
    try (InputStream in =
            getClass()
                .getResourceAsStream(
                    "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
        TrueTypeFont whole = new TTFParser().parse(new RandomAccessReadBuffer(in))) {
      List<Integer> glyphs = new ArrayList<>();
      for (int point = 0; point < 0x11000; point++) {
        assertThat(face.glyph(point)).isEqualTo(whole.getUnicodeCmapLookup().getGlyphId(point));
        if (face.glyph(point) != 0) {
          glyphs.add(face.glyph(point));
        }
      }
      Collections.shuffle(glyphs, new Random(1));
      for (int first = 0; first < glyphs.size(); first += 50) {
        List<Integer> some = glyphs.subList(first, Math.min(glyphs.size(), first + 50));
        byte[] file = FontSubset.of(face, some);
        assertThat(
                IntStream.range(0, file.length / 4)
                    .map(word -> ByteBuffer.wrap(file).getInt(4 * word))
                    .sum())
            .isEqualTo(0xB1B0AFBA);
        try (TrueTypeFont subset = new TTFParser(true).parse(new RandomAccessReadBuffer(file))) {
          for (int code = 0; code < some.size(); code++) {
            assertThat(outline(subset, code)).isEqualTo(outline(whole, some.get(code)));
            assertThat(subset.getAdvanceWidth(code))
                .isEqualTo(whole.getAdvanceWidth(some.get(code)));
          }
        }
      }
    }
  }

  private static List<String> outline(TrueTypeFont font, int glyph) throws IOException {
    List<String> segments = new ArrayList<>();
    for (PathIterator path = font.getGlyph().getGlyph(glyph).getPath().getPathIterator(null);
        !path.isDone();
        path.next()) {
      float[] points = new float[6];
      segments.add(path.currentSegment(points) + Arrays.toString(points));
    }
    return segments;
  }
}
