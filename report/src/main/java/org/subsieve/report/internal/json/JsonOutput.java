package org.subsieve.report.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToLongFunction;
import org.subsieve.internal.Numerals;
import org.subsieve.report.internal.text.Utf8Output;

/** Writes indented JSON in which small objects and arrays of plain values take one line each. */
final class JsonOutput implements Closeable {
  /** Writes the fields of one object. */
  interface Fields<T> {
    void write(T value) throws IOException;
  }

  private final Utf8Output out;
  private final Map<String, byte[]> encodedNames = new HashMap<>();
  private int depth;
  private int openInlineValues;

  /** Whether the innermost open object or array has no entry yet. */
  private boolean empty;

  JsonOutput(OutputStream out) {
    this.out = new Utf8Output(out);
  }

  /** Returns how a constant is stored: STEP_UP as "step-up". */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void text(String name, String value) throws IOException {
    field(name);
    out.text(quoted(value));
  }

  void flag(String name, boolean value) throws IOException {
    field(name);
    out.text(Boolean.toString(value));
  }

  void wholeNumber(String name, long value) throws IOException {
    field(name);
    out.number(value);
  }

  /** NaN and the infinities, which JSON lacks, become strings. */
  void number(String name, double value) throws IOException {
    field(name);
    number(value);
  }

  /** Writes a number, or nothing for an empty value. */
  void number(String name, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      number(name, value.getAsDouble());
    }
  }

  private void number(double value) throws IOException {
    // Unlike Double.toString, Jackson's fast writer gives the same digits on every JDK.
    out.text(Double.isFinite(value) ? NumberOutput.toString(value, true) : "\"" + value + "\"");
  }

  void texts(String name, List<String> values) throws IOException {
    field(name);
    out.ascii('[');
    boolean numerals = values instanceof Numerals;
    for (int index = 0, count = values.size(); index < count; index++) {
      separate(index);
      if (numerals) {
        out.ascii('"');
        out.number(index + 1L);
        out.ascii('"');
      } else {
        out.text(quoted(values.get(index)));
      }
    }
    out.ascii(']');
  }

  void numbers(String name, List<Double> values) throws IOException {
    field(name);
    out.ascii('[');
    for (int index = 0; index < values.size(); index++) {
      separate(index);
      number(values.get(index));
    }
    out.ascii(']');
  }

  /** Writes an array of the values at the indices from 0 to {@code count - 1}. */
  void wholeNumbers(String name, int count, IntToLongFunction value) throws IOException {
    field(name);
    out.ascii('[');
    for (int index = 0; index < count; index++) {
      separate(index);
      out.number(value.applyAsLong(index));
    }
    out.ascii(']');
  }

  void map(String name, Map<String, String> entries) throws IOException {
    field(name);
    open('{');
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      text(entry.getKey(), entry.getValue());
    }
    end('}');
  }

  /** Writes an object on one line. */
  <T> void inline(String name, T value, Fields<T> fields) throws IOException {
    field(name);
    inline(value, fields);
  }

  private <T> void inline(T value, Fields<T> fields) throws IOException {
    openInlineValues++;
    object(value, fields);
    openInlineValues--;
  }

  <T> void object(String name, T value, Fields<T> fields) throws IOException {
    field(name);
    object(value, fields);
  }

  <T> void object(T value, Fields<T> fields) throws IOException {
    open('{');
    fields.write(value);
    end('}');
  }

  /** Writes an object, or nothing for an empty value. */
  <T> void optional(String name, Optional<T> value, Fields<T> fields) throws IOException {
    if (value.isPresent()) {
      object(name, value.get(), fields);
    }
  }

  <T> void objects(String name, List<T> values, Fields<T> fields) throws IOException {
    field(name);
    open('[');
    for (T value : values) {
      startEntry();
      object(value, fields);
    }
    end(']');
  }

  /** Writes an array with one object on each line. */
  <T> void rows(String name, List<T> values, Fields<T> fields) throws IOException {
    field(name);
    open('[');
    for (T value : values) {
      startEntry();
      inline(value, fields);
    }
    end(']');
  }

  @Override
  public void close() throws IOException {
    out.ascii('\n');
    out.close();
  }

  private void field(String name) throws IOException {
    startEntry();
    byte[] encoded = encodedNames.get(name);
    if (encoded == null) {
      encoded = (quoted(name) + ":").getBytes(UTF_8);
      encodedNames.put(name, encoded);
    }
    out.bytes(encoded);
  }

  private void separate(int index) throws IOException {
    if (index > 0) {
      out.ascii(',');
    }
  }

  private void open(char bracket) throws IOException {
    out.ascii(bracket);
    depth++;
    empty = true;
  }

  private void startEntry() throws IOException {
    if (!empty) {
      out.ascii(',');
    }
    empty = false;
    indent();
  }

  private void end(char bracket) throws IOException {
    depth--;
    if (!empty) {
      indent();
    }
    out.ascii(bracket);
    empty = false;
  }

  private void indent() throws IOException {
    if (openInlineValues == 0) {
      out.text("\n" + " ".repeat(depth));
    }
  }

  /** Surrogates are escaped too, since UTF-8 cannot hold one that lacks its partner. */
  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < ' ' || c == '"' || c == '\\' || Character.isSurrogate(c)) {
        quoted.append(text, copied, at).append('\\').append(escape(c));
        copied = at + 1;
      }
    }
    return quoted.append(text.substring(copied)).append('"').toString();
  }

  private static String escape(char c) {
    int known = "\"\\\b\t\n\f\r".indexOf(c);
    return known < 0
        ? "u" + HexFormat.of().withUpperCase().toHexDigits(c)
        : "\"\\btnfr".substring(known, known + 1);
  }
}
