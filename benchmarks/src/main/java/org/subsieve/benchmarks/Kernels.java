package org.subsieve.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.Settings;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.partition.PartitionInput;
import org.subsieve.api.partition.Partitioner;
import org.subsieve.api.result.Result;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.core.Analysis;
import org.subsieve.core.PluginKind;

/** The JMH benchmarks: warm code on data in memory. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx4g", "-XX:+UseParallelGC"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
public class Kernels {
  /** The tree's settings, here, on the command line and in reference.R. */
  static final Map<String, String> TREE = Map.of("max-depth", "7", "min-bucket", "100");

  /** Half a million sets, and ctree. */
  @State(Scope.Benchmark)
  public static class Tree {
    private final PartitionInput sets =
        Registry.sets(500_000, Runtime.getRuntime().availableProcessors());
    private final Partitioner ctree =
        Analysis.withDefaults().plugins(PluginKind.PARTITIONER).stream()
            .filter(plugin -> plugin.name().equals("ctree"))
            .map(plugin -> (Partitioner) plugin.withSettings(Settings.of(plugin, TREE)))
            .findFirst()
            .orElseThrow();
  }

  /** Given subgroups of ten sets of four, three in ten of them affected. */
  @State(Scope.Benchmark)
  public static class Groups {
    @Param({"200", "1000", "10000", "100000"})
    public int groups;

    private final Analysis graded =
        Analysis.withDefaults().withGroups("g").withGammas(2).withIntervals(false).withThreads(1);
    private final Analysis calibrated = graded.withMethods("np-cc").withScorer("magnitude");
    private MatchedStudy study = study(1);

    /** Draws the study. */
    @Setup
    public void draw() {
      study = study(groups);
    }

    private static MatchedStudy study(int groups) {
      RandomStream random = KeyedRandom.of(KeyedRandom.DEFAULT_SEED).stream("groups");
      boolean[] treated = new boolean[40 * groups];
      double[] outcomes = new double[treated.length];
      for (int unit = 0; unit < treated.length; unit++) {
        treated[unit] = unit % 4 == 0;
        outcomes[unit] = random.nextGaussian() + (treated[unit] && unit / 40 % 10 < 3 ? 1.5 : 0);
      }
      Units units =
          Units.of(treated)
              .withOutcomes(List.of(Variable.numeric("y", outcomes)))
              .withLabels(List.of(blocks("g", treated.length, 40)));
      return MatchedStudy.of(units, blocks("set", treated.length, 4));
    }

    private static Variable blocks(String name, int units, int size) {
      return Variable.categorical(
          name,
          IntStream.range(0, units).map(unit -> unit / size).toArray(),
          IntStream.range(0, units / size).mapToObj(Integer::toString).toList());
    }
  }

  /** Fits the tree. */
  @Benchmark
  public Partition ctree(Tree state) {
    return state.ctree.partition(state.sets);
  }

  /** Runs a whole analysis with the default method. */
  @Benchmark
  public Result graded(Groups state) {
    return state.graded.run(state.study);
  }

  /** Runs a whole analysis with the paper's calibrated method. */
  @Benchmark
  public Result calibrated(Groups state) {
    return state.calibrated.run(state.study);
  }
}
