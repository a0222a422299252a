package org.subsieve.simulation;

import org.subsieve.api.KeyedRandom;
import org.subsieve.api.Progress;
import org.subsieve.core.Analysis;

/** What experiments and audits have in common: which replicates to run, and how. */
record RunOptions(
    Analysis analysis, int first, int last, long seed, int threads, Progress progress) {
  static RunOptions of(int replicates) {
    return new RunOptions(
        Analysis.withDefaults(),
        1,
        replicates,
        KeyedRandom.DEFAULT_SEED,
        Runtime.getRuntime().availableProcessors(),
        Progress.SILENT);
  }

  int count() {
    return last - first + 1;
  }

  RunOptions withRange(int from, int to) {
    Require.between("The first replicate (--replicates)", from, 1, Experiment.MAX_REPLICATES);
    Require.between("The last replicate (--replicates)", to, from, Experiment.MAX_REPLICATES);
    return new RunOptions(analysis, from, to, seed, threads, progress);
  }

  RunOptions withAnalysis(Analysis other) {
    return new RunOptions(other, first, last, seed, threads, progress);
  }

  RunOptions withSeed(long other) {
    return new RunOptions(analysis, first, last, other, threads, progress);
  }

  RunOptions withThreads(int count) {
    Require.that(
        count >= 1, "The number of threads (--threads) must be at least 1, but is " + count + ".");
    return new RunOptions(analysis, first, last, seed, count, progress);
  }

  RunOptions withProgress(Progress other) {
    return new RunOptions(analysis, first, last, seed, threads, other);
  }
}
