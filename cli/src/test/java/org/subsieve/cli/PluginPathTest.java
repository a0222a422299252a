package org.subsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.report.ResultJson;

/** Uses the tutorial's statistic, compiled apart from this build. */
class PluginPathTest {
  private static final Path SOURCE =
      Path.of("../examples/standalone/statistic/src/main/java/com/example/Blend.java");
  private static final String ANALYZE =
      "analyze {} " + Pairs.ROLES + " --magnitude blend --plugin-path {}";

  @TempDir static Path built;
  private static Path jar;

  @TempDir Path folder;

  @BeforeAll
  static void buildTheStatistic() throws IOException {
    jar = build(built, Files.readString(SOURCE), "com.example.Blend");
  }

  @Test
  void pluginsListsItWithItsSettingFromAJarOrAFolder() {
    for (Path entry : new Path[] {jar, built, built.resolve("classes")}) {
      String out = Invocation.of("plugins magnitude --plugin-path {}", entry).succeeded().out();
      assertThat(out.replaceAll("\\s+", " "))
          .contains(
              "blend: The NP magnitude", "-o blend.share:", "at least 0; default 0.5", "topgap:")
          .doesNotContain("ctree");
    }
    Invocation.of("plugins blend").refused("'blend'");
  }

  @Test
  void theReportsCommandLoadsItAgain() throws Exception {
    String path = jar + File.pathSeparator + Files.createDirectory(folder.resolve("more"));
    Path out = folder.resolve("out");
    Invocation.of(ANALYZE + " -o blend.share=2 --out {}", Pairs.in(folder), path, out).succeeded();
    assertThat(ResultJson.read(out.resolve("result.json")).study().options())
        .containsEntry("plugin-path", path);
    Reproduction.assertRepeats(out, "");
  }

  @Test
  void aCrashNamesThePluginAndShowsItsTraceOnlyOnRequest() throws IOException {
    Path faulty =
        build(
            folder,
            Files.readString(SOURCE).replace("set.score(1)", "set.score(0)"),
            "com.example.Blend");
    Invocation run = Invocation.of(ANALYZE, Pairs.in(folder), faulty);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("The plug-in com.example.Blend (from " + faulty + ") failed", "--verbose")
        .doesNotContain("\tat ");
    assertThat(Invocation.of(ANALYZE + " --verbose", Pairs.in(folder), faulty).err())
        .contains("Blend.magnitude(Blend.java:");
  }

  @Test
  void aPathThatGivesNoPluginIsRefused() throws IOException {
    Invocation.of("plugins --plugin-path {}", folder)
        .refused("declares no plug-in", "META-INF/services");
    Invocation.of(
            "plugins --plugin-path {}",
            Files.write(folder.resolve("cut.jar"), "PK".getBytes(UTF_8)))
        .refused("cut.jar");
    Invocation.of(
            "plugins --plugin-path {}", build(folder, Files.readString(SOURCE), "com.example.Blnd"))
        .refused("com.example.Blnd");
  }

  private static Path build(Path folder, String source, String serviceLine) throws IOException {
    Path classes = folder.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(MagnitudeStatistic.class.getName()), serviceLine);
    Path file = Files.writeString(folder.resolve("Blend.java"), source);
    Path target = folder.resolve("blend.jar");
    run(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes.toString(),
        file.toString());
    run("jar", "cf", target.toString(), "-C", classes.toString(), ".");
    return target;
  }

  private static void run(String tool, String... args) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
        .as(tool)
        .isZero();
  }
}
