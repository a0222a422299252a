package org.subsieve.report.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.subsieve.internal.Numbers;

/** Checks the quick ways of setting text against plain ones. */
class TextShortCutsTest {
  private static final List<Pattern> BREAKS =
      Stream.of("(?<= )(?=and )", "(?<=[^=≤<>] )(?![=≤<>])", "(?<= )", "(?<=[_/.,-])", "\\b{g}")
          .map(Pattern::compile)
          .toList();
  private static final List<String> PIECES =
      List.of(" ", " ", " ", "and ", "age", "=", "≤", "<", "_", "-", "1.5", "e\u0301", "😀", "(");

  private final Random random = new Random(1);

  @Test
  void linesBreakWherePatternsSay() {
    for (int trial = 0; trial < 5000; trial++) {
      String text =
          random
              .ints(random.nextInt(30), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      int width = random.nextInt(25);
      LineBreaker breaker = new LineBreaker(width, String::length);
      assertThat(breaker.rule(text)).isEqualTo(byPatterns(text, 0, width));
      assertThat(breaker.prose(text)).isEqualTo(byPatterns(text, 1, width));
      assertThat(LineBreaker.atSpacesBefore("and ", text))
          .containsExactly(text.split(" (?=and )", -1));
    }
  }

  private static List<String> byPatterns(String text, int firstBreak, int width) {
    List<String> lines = new ArrayList<>(List.of(""));
    place(text, firstBreak, width, lines);
    return lines.stream().map(String::stripTrailing).toList();
  }

  private static void place(String piece, int nextBreak, int width, List<String> lines) {
    String longer = lines.get(lines.size() - 1) + piece;
    if (longer.stripTrailing().length() <= width) {
      lines.set(lines.size() - 1, longer);
    } else if (piece.stripTrailing().length() <= width || nextBreak == BREAKS.size()) {
      lines.add(piece);
    } else {
      BREAKS
          .get(nextBreak)
          .splitAsStream(piece)
          .forEachOrdered(part -> place(part, nextBreak + 1, width, lines));
    }
  }

  @Test
  void onlySafeCharactersAreLeftAsTheyAre() {
    for (int point = 0; point <= Character.MAX_VALUE; point++) {
      String text = Character.toString(point);
      assertThat(VisibleText.visible(text).equals(text))
          .as("%x", point)
          .isNotEqualTo(VisibleText.isUnsafe(point));
    }
  }

  @Test
  void theQuickExactDigitsAreTheUsualOnes() {
    for (int trial = 0; trial < 30_000; trial++) {
      for (double value :
          new double[] {
            Double.longBitsToDouble(random.nextLong()),
            random.nextGaussian(),
            random.nextInt(),
            Math.scalb(1.0 + random.nextInt(4), random.nextInt(-1080, 1030)),
            Double.parseDouble(random.nextInt(1000) + "e" + random.nextInt(-330, 310))
          }) {
        assertThat(Formats.exact(value)).isEqualTo(Numbers.exact(value));
      }
    }
  }
}
