package org.subsieve.report.internal.drawing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.subsieve.internal.Numbers;

/** The numbered objects of a PDF file, and the index that finds them (ISO 32000-1, section 7.5). */
final class PdfFile {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final List<Integer> offsets = new ArrayList<>();

  PdfFile() {
    // The comment's letters mark the file as binary.
    write("%PDF-1.4\n%öäüß\n");
  }

  /** Returns a number as PDF wants it, with no exponent. */
  static String number(float value) {
    long digits = Math.round(Math.abs(value) * 1e5);
    return Numbers.decimal(value < 0 ? -digits : digits, 5);
  }

  /** Returns a string that can hold any text. */
  static String text(String text) {
    return "<FEFF" + HexFormat.of().formatHex(text.getBytes(UTF_16BE)) + ">";
  }

  static String reference(int object) {
    return object + " 0 R";
  }

  /** Returns the number of an object that will be defined later. */
  int reserve() {
    offsets.add(0);
    return offsets.size();
  }

  /** Defines a dictionary by its entries. */
  void define(int object, String entries) {
    start(object, entries);
    write("endobj\n");
  }

  /** Adds a dictionary, and returns a reference to it. */
  String add(String entries) {
    int object = reserve();
    define(object, entries);
    return reference(object);
  }

  /** Adds a compressed stream with further entries, and returns a reference to it. */
  String addStream(String entries, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream packer = new DeflaterOutputStream(packed)) {
      packer.write(content);
    }
    int object = reserve();
    start(object, "/Filter /FlateDecode /Length " + packed.size() + " " + entries);
    write("stream\n");
    packed.writeTo(bytes);
    write("\nendstream\nendobj\n");
    return reference(object);
  }

  /** Ends the file, given references to its catalogue and to what describes it. */
  void finish(String catalogue, String description, OutputStream out) throws IOException {
    int index = bytes.size();
    int size = offsets.size() + 1;
    write("xref\n0 " + size + "\n0000000000 65535 f \n");
    for (int offset : offsets) {
      String digits = Integer.toString(offset);
      write("0".repeat(10 - digits.length()) + digits + " 00000 n \n");
    }
    write("trailer\n<< /Size " + size + " /Root " + catalogue + " /Info " + description + " >>\n");
    write("startxref\n" + index + "\n%%EOF\n");
    bytes.writeTo(out);
  }

  private void start(int object, String entries) {
    offsets.set(object - 1, bytes.size());
    write(object + " 0 obj\n<< " + entries + " >>\n");
  }

  private void write(String text) {
    bytes.writeBytes(text.getBytes(ISO_8859_1));
  }
}
