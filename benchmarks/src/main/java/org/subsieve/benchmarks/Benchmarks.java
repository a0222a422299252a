package org.subsieve.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.subsieve.internal.Names;
import org.subsieve.internal.Numbers;

/** Runs the named benchmarks, or all of them, from the repository's root and prints a table. */
public final class Benchmarks {
  private static final Path WORK = Path.of("benchmarks", "target", "work");
  private static final String COLUMNS = " --treatment z --covariates " + Registry.COVARIATES;
  private static final String MATCHING = " --id id --ratio 2 --caliper 0.2";
  private static final String ANALYSIS =
      " --outcome y --out "
          + WORK.resolve("out")
          + Kernels.TREE.entrySet().stream()
              .map(setting -> " -o ctree." + setting.getKey() + "=" + setting.getValue())
              .collect(Collectors.joining());

  private final Processes processes = new Processes(WORK);

  private Benchmarks() {}

  /** Takes the names of benchmarks. */
  public static void main(String[] names) throws IOException {
    Benchmarks benchmarks = new Benchmarks();
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("demo", benchmarks::demo);
    all.put("tree", benchmarks::tree);
    all.put("match", benchmarks::match);
    all.put("screening", Benchmarks::screening);
    all.put("registry", benchmarks::registry);
    List<String> chosen = names.length == 0 ? List.copyOf(all.keySet()) : List.of(names);
    for (String name : chosen) {
      if (!all.containsKey(name)) {
        System.err.println(
            "There is no benchmark '" + name + "'." + Names.hint(name, all.keySet()));
        System.exit(2);
      }
    }
    Files.createDirectories(WORK);
    System.out.printf(
        "JDK %s, %d cores%n%n| Work | Seconds | Comparison |%n|---|--:|---|%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors());
    chosen.forEach(name -> Objects.requireNonNull(all.get(name)).run());
  }

  private void demo() {
    row("`demo`", processes.subsieve(5, "", "demo"), "");
    row("`demo --out`", processes.subsieve(5, "", "demo --out " + WORK.resolve("out")), "");
  }

  private void tree() {
    Path pairs = data(1_000_000, true);
    List<String> partykit = processes.reference("ctree", pairs);
    Kernels kernels = new Kernels();
    beside(
        "ctree on 500,000 sets, warm (" + kernels.ctree(new Kernels.Tree()).size() + " leaves)",
        kernel("ctree", 0),
        partykit);
    beside(
        "Whole `analyze` of their 1,000,000 rows",
        processes.subsieve(5, "", "analyze " + pairs + " --set set" + COLUMNS + ANALYSIS),
        partykit);
  }

  private void match() {
    List<String> matchIt = processes.reference("match", data(100_000, false));
    double small = timeMatch(100_000);
    beside("Whole `match` of 100,000 units", small, matchIt);
    double large = timeMatch(1_000_000);
    row("Whole `match` of 1,000,000 units", large, times(large / small) + " that of 100,000");
  }

  private double timeMatch(int units) {
    return processes.subsieve(
        5,
        "",
        "match "
            + data(units, false)
            + COLUMNS
            + MATCHING
            + " --out "
            + WORK.resolve("matched.csv"));
  }

  private static void screening() {
    row("`graded` on 200 groups, warm, one thread", kernel("graded", 200), "");
    row("`np-cc` on 200 groups, warm, one thread", kernel("calibrated", 200), "");
    for (int groups : new int[] {1_000, 10_000, 100_000}) {
      double seconds = kernel("graded", groups);
      row(
          "`graded` on " + Numbers.count(groups, "group"),
          seconds,
          Numbers.rounded(1e6 * seconds / groups, 2) + " µs a group");
    }
  }

  private void registry() {
    String options = " --match" + COLUMNS + MATCHING + ANALYSIS;
    double small = processes.subsieve(3, "-Xmx4g", "analyze " + data(1_000_000, false) + options);
    row("`analyze --match` of 1,000,000 units, 4 GB heap", small, "");
    double large = processes.subsieve(3, "-Xmx4g", "analyze " + data(10_000_000, false) + options);
    row(
        "`analyze --match` of 10,000,000 units, 4 GB heap",
        large,
        times(large / small) + " that of 1,000,000");
  }

  private static Path data(int rows, boolean paired) {
    Path file = WORK.resolve((paired ? "pairs-" : "people-") + rows + ".csv");
    if (!Files.exists(file)) {
      Registry.write(file, rows, paired);
    }
    return file;
  }

  private static double kernel(String name, int groups) {
    try {
      return new Runner(
              new OptionsBuilder()
                  .include("Kernels." + name + "$")
                  .param("groups", Integer.toString(groups))
                  .verbosity(VerboseMode.SILENT)
                  .shouldFailOnError(true)
                  .build())
          .runSingle()
          .getPrimaryResult()
          .getScore();
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void beside(String work, double seconds, List<String> reference) {
    double theirs = Double.parseDouble(reference.get(0));
    row(
        work,
        seconds,
        times(theirs / seconds)
            + " as fast as "
            + reference.get(1)
            + ", "
            + Numbers.rounded(theirs, 3)
            + " s");
  }

  private static String times(double ratio) {
    return String.format(Locale.ROOT, "%.1f times", ratio);
  }

  private static void row(String work, double seconds, String comparison) {
    System.out.println(
        "| " + work + " | " + Numbers.rounded(seconds, 3) + " | " + comparison + " |");
  }
}
