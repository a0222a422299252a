package org.subsieve.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.result.MethodResult;
import org.subsieve.api.result.Verdict;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.core.Analysis;
import org.subsieve.internal.Numbers;

/**
 * One arm with one study of the audit.
 *
 * @param analysis an analysis whose plug-ins have already met the scenario's earlier studies
 * @param unused makes the same analysis with new plug-in objects
 */
record Probe(
    Arm arm,
    double gamma,
    MatchedStudy study,
    Analysis analysis,
    Supplier<Analysis> unused,
    KeyedRandom random) {
  private static final int STUDIES = 3;

  /** Applies a test, which returns the fault that it finds, to a few studies of each scenario. */
  static Check check(
      Subject subject,
      String property,
      List<NullScenario> scenarios,
      RunOptions options,
      Function<Probe, Optional<String>> test) {
    int tried = 0;
    for (NullScenario scenario : scenarios) {
      for (Arm arm : subject.probes()) {
        Supplier<Analysis> maker = () -> scenario.scenario().analysis(options.analysis(), arm);
        Analysis shared = maker.get();
        for (int number = 1; number <= STUDIES; number++) {
          Replicate replicate = new Replicate(options.seed(), number);
          Probe probe =
              new Probe(
                  arm,
                  scenario.scenario().gamma(),
                  replicate.draw(scenario.scenario().generator()).study(),
                  replicate.seeded(shared),
                  () -> replicate.seeded(maker.get()),
                  replicate.random().child("probe"));
          Optional<String> fault;
          try {
            fault = test.apply(probe);
            tried++;
          } catch (RuntimeException failure) {
            fault =
                scenario.mayBeRefused(failure)
                    ? Optional.empty()
                    : Optional.of("it threw " + failure);
          }
          if (fault.isPresent()) {
            return subject.check(
                property,
                Check.Status.FAILED,
                fault.get()
                    + " ("
                    + arm.method()
                    + " on replicate "
                    + number
                    + " of '"
                    + scenario.name()
                    + "')");
          }
        }
      }
    }
    return subject.check(
        property, Check.Status.PASSED, "no fault in " + Numbers.count(tried, "trial"));
  }

  /** Returns the arm's result on a version of the study. */
  MethodResult run(MatchedStudy version) {
    return resultOf(analysis, version);
  }

  MethodResult resultOf(Analysis other, MatchedStudy version) {
    return other.run(version).finding().method(arm.method());
  }

  static BitSet selected(MethodResult result) {
    List<Verdict> verdicts = result.runs().get(0).verdicts();
    BitSet selected = new BitSet();
    IntStream.range(0, verdicts.size())
        .filter(index -> verdicts.get(index).selected())
        .forEach(selected::set);
    return selected;
  }
}
