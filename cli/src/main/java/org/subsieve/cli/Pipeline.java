package org.subsieve.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.subsieve.api.result.Result;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.StudyInfo;

/** Takes a study from its source to a result. */
final class Pipeline {
  private Pipeline() {}

  /** Wires the plug-ins while the study loads. A wrong name fails without waiting for the data. */
  static Result run(
      Runnable validation,
      Function<MatchedStudy, Result> analysis,
      Supplier<MatchedStudy> source,
      Provenance provenance,
      Console console) {
    CompletableFuture<MatchedStudy> loading = start(source);
    validation.run();
    MatchedStudy study = provenance.addTo(console.during("Reading", () -> await(loading)));
    StudyInfo read = study.units().info();
    console.describe(read);
    Result result = console.during("Analysing", () -> analysis.apply(study));
    // A discovery matches as it goes, and adds to what is known of the study.
    StudyInfo info = provenance.addTo(result.study());
    info.notes().stream().skip(read.notes().size()).forEach(console::note);
    info.warnings().stream().skip(read.warnings().size()).forEach(console::warn);
    result.warnings().forEach(console::warn);
    return new Result(
        result.version(),
        result.options(),
        info,
        result.warnings().stream().map(FlagNames::in).toList(),
        result.findings());
  }

  static <T> CompletableFuture<T> start(Supplier<T> job) {
    return CompletableFuture.supplyAsync(job, Pipeline::startDaemon);
  }

  private static void startDaemon(Runnable job) {
    Thread thread = new Thread(job, "subsieve-background");
    thread.setDaemon(true);
    thread.start();
  }

  static <T> T await(CompletableFuture<T> job) {
    try {
      return job.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
