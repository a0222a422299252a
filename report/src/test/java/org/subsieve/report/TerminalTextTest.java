package org.subsieve.report;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.subsieve.api.result.Result;

class TerminalTextTest {
  @Property(tries = 60, seed = "1")
  void textFitsItsWidthAndCannotSteerTheTerminal(
      @ForAll long seed, @ForAll @IntRange(min = 30, max = 200) int width, @ForAll boolean ascii) {
    Result result = Sample.varied(seed, seed % 2 == 0 ? Sample.HOSTILE + "é" : "");
    TerminalText terminal = TerminalText.withDefaults().withWidth(width).withAscii(ascii);
    String text = terminal.format(result) + terminal.formatBalance(result.study().matching());
    assertThat(text.lines()).allMatch(line -> line.length() <= width);
    assertThat(text).doesNotContainPattern(ascii ? "[^ -~\n]" : "[\\p{Cc}&&[^\n]]");
  }
}
