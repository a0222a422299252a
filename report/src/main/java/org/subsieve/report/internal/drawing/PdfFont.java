package org.subsieve.report.internal.drawing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives a code to each character that one PDF file shows, and embeds only their glyphs. */
final class PdfFont {
  /** Stands for a character that the font lacks. */
  static final char LACKING = '□';

  private static final HexFormat HEX = HexFormat.of();

  /** The font's measures, in thousandths of an em. */
  private static final String MEASURES =
      "/Flags 4 /FontWeight 400 /ItalicAngle 0 /FontBBox [-544 -303 1302 980] /Ascent 905.27344"
          + " /Descent -211.91406 /CapHeight 688 /XHeight 528 /StemV 240";

  private static final String MAP_START =
      """
      /CIDInit /ProcSet findresource begin 12 dict begin begincmap
      /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
      /CMapName /Adobe-Identity-UCS def /CMapType 2 def
      1 begincodespacerange <0000> <FFFF> endcodespacerange
      """;
  private static final String MAP_END =
      "endcmap CMapName currentdict /CMap defineresource pop end end\n";

  private record Letter(char character, String code, int width) {}

  /** Text as the operand that shows it, and its width in thousandths of an em. */
  record Encoded(String operand, int width) {}

  private final Typeface face = Typeface.get();
  private final Map<Integer, Letter> letters = new LinkedHashMap<>();

  /** The glyph of each code. A font's first glyph is never a character's. */
  private final List<Integer> glyphs = new ArrayList<>(List.of(0));

  private int lacking;

  /** Returns how many characters have been replaced so far. */
  int lacking() {
    return lacking;
  }

  Encoded encode(String text) {
    StringBuilder operand = new StringBuilder(4 * text.length() + 2).append('<');
    int width = 0;
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      Letter letter = letter(point);
      operand.append(letter.code());
      width += letter.width();
      at += Character.charCount(point);
    }
    return new Encoded(operand.append('>').toString(), width);
  }

  private Letter letter(int point) {
    Letter letter = letters.get(point);
    if (letter == null) {
      int glyph = face.glyph(point);
      if (glyph == 0) {
        lacking++;
        return letter(LACKING);
      }
      letter = new Letter((char) point, HEX.toHexDigits((char) glyphs.size()), face.width(glyph));
      letters.put(point, letter);
      glyphs.add(glyph);
    }
    return letter;
  }

  /** Defines the font as an object of the file, once all text has been encoded. */
  void embed(PdfFile file, int object) throws IOException {
    StringBuilder widths = new StringBuilder().append(face.width(0));
    StringBuilder meanings = new StringBuilder(MAP_START);
    for (Letter letter : letters.values()) {
      widths.append(' ').append(letter.width());
      meanings.append("1 beginbfchar <").append(letter.code()).append("> <");
      meanings.append(HEX.toHexDigits(letter.character())).append("> endbfchar\n");
    }
    String name = "/" + subsetTag() + "+LiberationSans";
    byte[] subset = FontSubset.of(face, glyphs);
    String program = file.addStream("/Length1 " + subset.length, subset);
    String descriptor =
        file.add(
            "/Type /FontDescriptor /FontName " + name + " " + MEASURES + " /FontFile2 " + program);
    String outlines =
        file.add(
            "/Type /Font /Subtype /CIDFontType2 /CIDToGIDMap /Identity"
                + " /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>"
                + (" /BaseFont " + name + " /FontDescriptor " + descriptor)
                + (" /W [0 [" + widths + "]]"));
    String unicode = file.addStream("", meanings.append(MAP_END).toString().getBytes(US_ASCII));
    file.define(
        object,
        "/Type /Font /Subtype /Type0 /Encoding /Identity-H"
            + (" /BaseFont "
                + name
                + " /DescendantFonts ["
                + outlines
                + "] /ToUnicode "
                + unicode));
  }

  /** Six capitals keep different subsets apart when figures are put into one document. */
  private String subsetTag() {
    StringBuilder tag = new StringBuilder();
    for (int rest = glyphs.hashCode() >>> 1; tag.length() < 6; rest /= 26) {
      tag.append((char) ('A' + rest % 26));
    }
    return tag.toString();
  }
}
