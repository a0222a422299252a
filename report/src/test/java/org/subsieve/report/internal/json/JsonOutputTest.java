package org.subsieve.report.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.subsieve.internal.Numerals;
import org.subsieve.report.internal.text.AwkwardTexts;

class JsonOutputTest {
  @Test
  void valuesAreSpelledAsJacksonSpellsThem() throws IOException {
    List<String> texts = new ArrayList<>(AwkwardTexts.draw(new Random(1), 20_000));
    texts.add("long".repeat(50_000));
    List<Double> numbers = List.of(1.0, -0.0, 3e-12, Double.NaN, Double.NEGATIVE_INFINITY);
    List<String> numerals = new Numerals(30_000);
    ByteArrayOutputStream ours = new ByteArrayOutputStream();
    try (JsonOutput json = new JsonOutput(ours)) {
      json.inline(
          "",
          texts,
          all -> {
            json.texts("texts", all);
            json.texts("numerals", numerals);
            json.numbers("numbers", numbers);
            json.wholeNumbers("whole", 2, index -> index == 0 ? Long.MIN_VALUE : -1);
          });
    }
    ByteArrayOutputStream theirs = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(theirs)) {
      json.writeStartObject();
      json.writeFieldName("texts");
      json.writeArray(texts.toArray(String[]::new), 0, texts.size());
      json.writeFieldName("numerals");
      json.writeArray(numerals.toArray(String[]::new), 0, numerals.size());
      json.writeFieldName("numbers");
      json.writeArray(numbers.stream().mapToDouble(number -> number).toArray(), 0, numbers.size());
      json.writeFieldName("whole");
      json.writeArray(new long[] {Long.MIN_VALUE, -1}, 0, 2);
      json.writeEndObject();
    }
    assertThat(ours.toString(UTF_8)).endsWith(":" + theirs.toString(UTF_8) + "\n");
  }
}
