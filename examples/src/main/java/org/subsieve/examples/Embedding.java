package org.subsieve.examples;

import java.util.List;
import java.util.Random;
import org.subsieve.api.result.Result;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.core.Analysis;

/** Analyses data that a program holds in arrays. */
public final class Embedding {
  private static final int PAIRS = 1_200;

  private Embedding() {}

  /** Prints the subgroups that withstand a hidden bias of 2. */
  public static void main(String[] args) {
    Result result = Analysis.withDefaults().withGammas(1, 2).run(study());
    result.selected(2).forEach(subgroup -> System.out.println(subgroup.rule()));
  }

  /** Returns made-up pairs aged 20 to 79, in which the treatment helps only those over 50. */
  static MatchedStudy study() {
    Random random = new Random(1);
    boolean[] treated = new boolean[2 * PAIRS];
    double[] pair = new double[treated.length];
    double[] age = new double[treated.length];
    double[] outcome = new double[treated.length];
    for (int unit = 0; unit < treated.length; unit++) {
      int index = unit / 2;
      treated[unit] = unit % 2 == 0;
      pair[unit] = index;
      age[unit] = 20 + index % 60;
      outcome[unit] = random.nextGaussian() + (treated[unit] && age[unit] > 50 ? 3 : 0);
    }
    Units units =
        Units.of(treated)
            .withOutcomes(List.of(Variable.numeric("y", outcome)))
            .withCovariates(List.of(Variable.numeric("age", age)));
    return MatchedStudy.of(units, Variable.numeric("pair", pair));
  }
}
