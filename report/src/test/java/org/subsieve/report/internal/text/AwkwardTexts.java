package org.subsieve.report.internal.text;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Short texts of the characters that a writer must quote, escape or encode. */
public final class AwkwardTexts {
  private AwkwardTexts() {}

  public static List<String> draw(Random random, int count) {
    String letters = "a1 ,#\"\\/\n\r\t\b\f\0\u001f\u007fé≤\ud83d\ude00";
    return Stream.generate(
            () ->
                random
                    .ints(random.nextInt(5), 0, letters.length())
                    .mapToObj(at -> letters.substring(at, at + 1))
                    .collect(Collectors.joining()))
        .limit(count)
        .toList();
  }
}
