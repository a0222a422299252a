package org.subsieve.learners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Weka's side effects happen once in a JVM, so each test starts its own. */
class QuietWekaTest {
  private static final Path OWN_JDK = Path.of(System.getProperty("java.home"));

  @TempDir Path scratch;

  /** Returns this JDK, and every other from 17 on that is installed beside it. */
  static Set<Path> jdks() throws IOException {
    Set<Path> jdks = new TreeSet<>(Set.of(OWN_JDK.toRealPath()));
    try (Stream<Path> siblings = Files.list(OWN_JDK.getParent())) {
      for (Path jdk :
          siblings.filter(folder -> Files.isReadable(folder.resolve("release"))).toList()) {
        if (Files.readString(jdk.resolve("release"))
            .matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          jdks.add(jdk.toRealPath());
        }
      }
    }
    return jdks;
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void learningPrintsNothingAndLeavesNoFiles(Path jdk) throws Exception {
    assertThat(run(jdk, "learn")).matches("-?\\d+\\R");
    assertThat(scratch.resolve("classes.log")).content().contains(" weka.classifiers.trees.J48 ");
    assertThat(scratch.resolve("home")).isEmptyDirectory();
    assertThat(scratch.resolve("temporary")).isEmptyDirectory();
  }

  @Test
  void listingPluginsAndRunningAnotherScorerLoadNoWekaClass() throws Exception {
    assertThat(run(OWN_JDK, "list")).matches("30\\R");
    assertThat(Files.readAllLines(scratch.resolve("classes.log")))
        .anyMatch(line -> line.contains(WekaScorer.class.getName()))
        .noneMatch(line -> line.contains(" weka."));
  }

  private String run(Path jdk, String task) throws Exception {
    Path home = Files.createDirectory(scratch.resolve("home"));
    Path output = scratch.resolve("output");
    List<String> command = new ArrayList<>();
    command.add(jdk.resolve("bin").resolve("java").toString());
    command.add("-Duser.home=" + home);
    command.add("-Djava.io.tmpdir=" + Files.createDirectory(scratch.resolve("temporary")));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xlog:class+load:file=../classes.log"));
    command.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), ScoringProgram.class.getName(), task));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("WEKA_HOME", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the child JVM ended").isTrue();
      assertThat(process.exitValue()).as(Files.readString(output)).isZero();
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }
}
