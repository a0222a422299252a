package org.subsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jsoup.Jsoup;
import org.subsieve.api.result.Result;
import org.subsieve.report.ResultJson;

/** Runs the command that a report prints, as a shell would read it. */
final class Reproduction {
  private Reproduction() {}

  static void assertRepeats(Path out, String standardInput)
      throws IOException, InterruptedException {
    String command =
        Jsoup.parse(out.resolve("report.html").toFile())
            .expectFirst("pre:contains(subsieve)")
            .wholeText()
            .strip();
    Path again = Files.createTempDirectory(out.getParent(), "again");
    String words =
        Invocation.inShell(
                again,
                "subsieve() { printf '%s\\0' \"$@\"; }\n" + command + " --out '" + again + "'")
            .succeeded()
            .out();
    Invocation rerun =
        Invocation.on(
            new ByteArrayInputStream(standardInput.getBytes(UTF_8)),
            OptionalInt.empty(),
            words.substring(0, words.length() - 1).split("\0", -1));
    assertThat(rerun.status()).as("%s%n%s", command, rerun.err()).isZero();

    Result first = ResultJson.read(out.resolve("result.json"));
    Result second = ResultJson.read(again.resolve("result.json"));
    assertThat(second.options()).as(command).isEqualTo(first.options());
    assertThat(second.findings()).as(command).isEqualTo(first.findings());
    assertThat(second.study().matching()).as(command).isEqualTo(first.study().matching());
  }
}
