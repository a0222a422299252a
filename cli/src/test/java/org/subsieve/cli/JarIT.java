package org.subsieve.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the bundled jar in processes of its own. */
class JarIT {
  private static final Path JAR = Path.of("target/subsieve.jar").toAbsolutePath();
  private static final Path JDK = Path.of(System.getProperty("java.home"));
  private static final String ANALYZE = " analyze pairs.csv --quiet " + Pairs.ROLES;

  @TempDir Path folder;

  @BeforeEach
  void writePairs() throws IOException {
    Pairs.in(folder);
  }

  /** This JDK, and those beside it that are new enough. */
  static Set<Path> jdks() throws IOException {
    Set<Path> homes = new TreeSet<>(Set.of(JDK.toRealPath()));
    try (Stream<Path> siblings = Files.list(JDK.getParent())) {
      for (Path home : siblings.toList()) {
        Path release = home.resolve("release");
        if (Files.isRegularFile(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          homes.add(home.toRealPath());
        }
      }
    }
    return homes;
  }

  /** The launcher's options for brief runs are unusual, and it hides a JVM's refusal of them. */
  @ParameterizedTest
  @MethodSource("jdks")
  void theLauncherMakesItsArchiveAndABriefRunPrintsWhatTheJarDoes(Path jdk) throws Exception {
    Files.createDirectories(folder.resolve("cli/target"));
    Files.copy(JAR, folder.resolve("cli/target/subsieve.jar"));
    Files.copy(Path.of("../subsieve"), folder.resolve("subsieve"));
    List<String> lines = Files.readAllLines(folder.resolve("pairs.csv"));
    String note = "," + "x".repeat(3_000_000 / lines.size());
    Files.write(
        folder.resolve("pairs.csv"),
        IntStream.range(0, lines.size())
            .mapToObj(i -> lines.get(i) + (i == 0 ? ",note" : note))
            .toList());

    Invocation launched = shell("JAVA_HOME='" + jdk + "' bash subsieve" + ANALYZE).succeeded();

    assertThat(launched).isEqualTo(shell(java(jdk, "") + ANALYZE));
    assertThat(shell("find cli/target -name '*.jsa' -size +1000").out()).hasLineCount(1);
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void runsAloneInAnAsciiLocaleWithNoWarningAndNoLitter(Path jdk) throws Exception {
    String flags = " --method graded,np-cc,bh --scorer logistic --group site";
    Invocation run =
        shell(
                "mkdir home; HOME=$PWD/home LC_ALL=C "
                    + java(jdk, "-Duser.home=home")
                    + ANALYZE
                    + flags
                    + " --out out")
            .succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .contains("Γ")
        .isEqualTo(
            Invocation.of("analyze {} " + Pairs.ROLES + flags, folder.resolve("pairs.csv")).out());
    assertThat(folder.resolve("home")).isEmptyDirectory();
  }

  @Test
  void itsServiceFilesAreMerged() throws Exception {
    assertThat(shell(java() + " plugins").succeeded().out())
        .contains("graded:", "bh:", "mixture:", "logistic:")
        .isEqualTo(Invocation.of("plugins").out());
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void itsReadersFindTheirLibrariesQuietly(Path jdk) throws Exception {
    for (String name : new String[] {"study.xlsx", "study.sas7bdat"}) {
      Path file = Path.of("../io/src/test/resources/org/subsieve/io", name).toAbsolutePath();
      Invocation run =
          shell(java(jdk, "") + " analyze '" + file + "' --treatment absent --outcome y");
      run.refused("'absent'", "Choose from");
      assertThat(run.err()).hasLineCount(1);
    }
  }

  @Test
  void logbackIsLoadedOnlyWhenVerbose() throws Exception {
    shell(java(JDK, "-Xlog:class+load:file=classes.txt") + ANALYZE).succeeded();
    assertThat(folder.resolve("classes.txt"))
        .content()
        .contains("org.slf4j.Logger")
        .doesNotContain("ch.qos.logback", " weka.");
    Invocation verbose = shell(java() + ANALYZE.replace("--quiet", "--verbose")).succeeded();
    assertThat(verbose.err()).contains("log: ");
    assertThat(verbose.out()).startsWith("Effect of z");
  }

  @Test
  void namesInOtherAlphabetsWorkThroughTheLauncherInAnAsciiLocale() throws Exception {
    String script =
        """
        mkdir -p repo/cli/target; cp '%s' repo; cp '%s' repo/cli/target
        sed '1s/,y,/,Größe,/' pairs.csv > données.csv
        export LC_ALL=C JAVA_HOME='%s'
        repo/subsieve analyze données.csv --treatment z --outcome Größe --out résumé && ls résumé
        """
            .formatted(Path.of("../subsieve").toAbsolutePath(), JAR, JDK);
    assertThat(shell(script).succeeded().out())
        .startsWith("Effect of z on Größe")
        .contains("report.html");
  }

  @Test
  void theBareJarSaysWhenTheLocaleMangledAName() throws Exception {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"),
        "Elsewhere Java's arguments are always Unicode.");
    shell("LC_ALL=C " + java() + " analyze données.csv " + Pairs.ROLES).refused("LC_ALL=C.UTF-8");
  }

  @Test
  void aClosedPipeIsNoFaultButAFullDiskIs() throws Exception {
    Invocation closed =
        shell("set -o pipefail; " + java() + ANALYZE + " --out out | true").succeeded();
    assertThat(closed.err()).isEmpty();
    assertThat(folder.resolve("out/report.html")).exists();
    assumeTrue(Files.exists(Path.of("/dev/full")));
    shell(java() + " --help > /dev/full").refused("Cannot write the output");
  }

  @Test
  void redirectedInputIsNotOverwritten() throws Exception {
    shell(java() + " match - --treatment z --covariates age --out pairs.csv < pairs.csv")
        .refused("would replace the input");
  }

  @Test
  void runningOutOfMemoryGivesAdvice() throws Exception {
    Invocation run =
        shell(
            "awk 'BEGIN { print \"mset,z,y\"; for (i = 0; i < 5e6; i++) print int(i / 2) \",\" i %"
                + " 2 \",\" rand() }' | "
                + java(JDK, "-Xmx32m")
                + " analyze - "
                + Pairs.ROLES);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .startsWith("error: Out of memory")
        .contains("JAVA_OPTS=-Xmx")
        .doesNotContain("\tat ", "Exception");
  }

  @Test
  void aTerminalsWidthIsFound() throws Exception {
    assumeTrue(
        shell("script -V").out().contains("util-linux"), "This needs script, from util-linux.");
    Invocation run =
        shell("script -qec \"stty cols 50 rows 20; " + java() + ANALYZE + "\" /dev/null")
            .succeeded();
    assertThat(run.out().lines()).hasSizeGreaterThan(10).allMatch(line -> line.length() <= 50);
  }

  private Invocation shell(String script) throws IOException, InterruptedException {
    return Invocation.inShell(folder, script);
  }

  private static String java() {
    return java(JDK, "");
  }

  private static String java(Path jdk, String options) {
    return "'"
        + jdk.resolve("bin/java")
        + "' -XX:TieredStopAtLevel=1 "
        + options
        + " -jar '"
        + JAR
        + "'";
  }
}
