package org.subsieve.core.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.result.Result;
import org.subsieve.core.Analysis;

/** Prints the power and FDR of calibration. It is slow, and runs only when named by -Dtest. */
class CalibrationPower {
  private static final String[] METHODS = {"np", "np-cc", "np-ccfull", "bh"};

  record Scenario(
      int groups,
      int affected,
      int pairs,
      double effect,
      double gamma,
      String q,
      String keepFraction) {}

  record Rates(SummaryStatistics power, SummaryStatistics fdp) {}

  @Test
  void report() {
    for (Scenario scenario :
        List.of(
            new Scenario(3, 3, 10, 2, 1, "4", "1"),
            new Scenario(6, 4, 10, 2, 1, "4", "1"),
            new Scenario(6, 4, 10, 2, 1, "8", "1"),
            new Scenario(6, 4, 10, 2, 1, "8", "0.5"),
            new Scenario(20, 5, 10, 2, 1, "4", "1"),
            new Scenario(20, 10, 5, 2, 1, "2", "1"),
            new Scenario(20, 10, 10, 2, 1.5, "4", "1"))) {
      StringBuilder row = new StringBuilder(scenario.toString());
      List<Rates> rates = measure(scenario, "mixture", Integer.getInteger("replicates", 500));
      for (int method = 0; method < METHODS.length; method++) {
        Rates rate = rates.get(method);
        row.append(
            String.format(
                Locale.ROOT,
                "%n  %-10s power %.3f ± %.3f, FDR %.3f ± %.3f",
                METHODS[method],
                rate.power().getMean(),
                Runs.standardError(rate.power()),
                rate.fdp().getMean(),
                Runs.standardError(rate.fdp())));
      }
      System.out.println(row);
      assertThat(rates)
          .allMatch(rate -> rate.fdp().getMean() <= 0.1 + 3 * Runs.standardError(rate.fdp()));
    }
  }

  static List<Rates> measure(Scenario scenario, String scorer, int replicates) {
    Analysis analysis =
        Runs.GIVEN
            .withMethods(METHODS)
            .withScorer(scorer)
            .withGammas(scenario.gamma())
            .withSetting("paper.q", scenario.q())
            .withSetting("np.keep-fraction", scenario.keepFraction());
    double[] effects = Runs.effects(scenario.groups(), scenario.affected(), scenario.effect());
    List<Rates> rates =
        Stream.generate(() -> new Rates(new SummaryStatistics(), new SummaryStatistics()))
            .limit(METHODS.length)
            .toList();
    for (int seed = 0; seed < replicates; seed++) {
      RandomStream random = KeyedRandom.of(seed).stream("power");
      Result result =
          analysis
              .withSeed(seed)
              .run(
                  StudyBuilder.simulated(
                          random, effects, scenario.pairs(), 2, scenario.gamma(), y -> y)
                      .build());
      for (int method = 0; method < METHODS.length; method++) {
        BitSet selected = Runs.selected(result, method);
        double found = selected.get(0, scenario.affected()).cardinality();
        rates.get(method).power().addValue(found / scenario.affected());
        rates
            .get(method)
            .fdp()
            .addValue((selected.cardinality() - found) / Math.max(1, selected.cardinality()));
      }
    }
    return rates;
  }
}
