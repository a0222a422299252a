package com.example;

import java.util.List;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.core.Analysis;

/** Runs an analysis with only core, stats and partitioners. */
public final class Application {
  public static void main(String[] args) {
    // Made-up pairs at two sites. The treatment adds 5 at site 1, and nothing at site 0.
    boolean[] treated = new boolean[400];
    double[] pair = new double[400];
    double[] site = new double[400];
    double[] outcome = new double[400];
    for (int unit = 0; unit < 400; unit++) {
      treated[unit] = unit % 2 == 0;
      pair[unit] = unit / 2;
      site[unit] = unit / 200;
      outcome[unit] = Math.sin(unit) + (treated[unit] ? 5 * site[unit] : 0);
    }
    Units units =
        Units.of(treated)
            .withOutcomes(List.of(Variable.numeric("y", outcome)))
            .withCovariates(List.of(Variable.numeric("site", site).asLevels()));
    MatchedStudy study = MatchedStudy.of(units, Variable.numeric("pair", pair));

    Analysis.withDefaults()
        .withGammas(2)
        .run(study)
        .selected(2)
        .forEach(subgroup -> System.out.println(subgroup.rule()));
  }
}
