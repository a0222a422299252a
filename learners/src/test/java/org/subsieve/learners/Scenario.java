package org.subsieve.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;

/**
 * Given subgroups of pairs, with five uniform covariates for each subgroup. Hidden bias is at its
 * worst: the unit with the higher noise is Γ times as likely to be the treated one.
 *
 * @param effect the shift in an affected subgroup, in standard deviations of its noise
 * @param spread the standard deviation of the log of a subgroup's scale; it blinds the magnitudes
 * @param affected which subgroups are affected, from their covariates and one hidden uniform number
 */
record Scenario(
    int groups,
    int pairs,
    double gamma,
    double effect,
    double spread,
    Predicate<double[]> affected) {
  private static final int COVARIATES = 5;

  static final Scenario LINEAR = new Scenario(200, 6, 1.5, 1.5, 0.7, x -> x[0] + x[1] > 1.15);
  static final Scenario BAND = LINEAR.affecting(x -> Math.abs(x[0] - 0.5) < 0.18);
  static final Scenario HIDDEN = LINEAR.affecting(x -> x[COVARIATES] < 0.36);
  static final Scenario MAGNITUDES = new Scenario(200, 6, 1.5, 2.5, 0, HIDDEN.affected);
  static final Scenario NULL = LINEAR.affecting(x -> false);

  /** A study, and whether each subgroup, by its identifier as a number, is affected. */
  record Draw(MatchedStudy study, List<Boolean> affected) {}

  Scenario affecting(Predicate<double[]> rule) {
    return new Scenario(groups, pairs, gamma, effect, spread, rule);
  }

  Scenario withGroups(int count) {
    return new Scenario(count, pairs, gamma, effect, spread, affected);
  }

  Draw draw(int replicate) {
    RandomStream random = KeyedRandom.of(replicate).stream("scenario");
    int perGroup = 2 * pairs;
    boolean[] treated = new boolean[groups * perGroup];
    double[] outcome = new double[treated.length];
    double[][] covariates = new double[COVARIATES][treated.length];
    List<Boolean> truth = new ArrayList<>();
    for (int first = 0; first < treated.length; first += perGroup) {
      double[] x =
          IntStream.rangeClosed(0, COVARIATES).mapToDouble(i -> random.nextDouble()).toArray();
      truth.add(affected.test(x));
      for (int i = 0; i < COVARIATES; i++) {
        Arrays.fill(covariates[i], first, first + perGroup, x[i]);
      }
      double scale = StrictMath.exp(spread * random.nextGaussian());
      for (int unit = first; unit < first + perGroup; unit += 2) {
        double one = random.nextGaussian();
        double other = random.nextGaussian();
        boolean higherIsTreated = random.nextDouble() < gamma / (1 + gamma);
        boolean oneIsTreated = (one > other) == higherIsTreated;
        treated[unit] = true;
        outcome[unit] = scale * ((oneIsTreated ? one : other) + (affected.test(x) ? effect : 0));
        outcome[unit + 1] = scale * (oneIsTreated ? other : one);
      }
    }
    Units units =
        Units.of(treated)
            .withOutcomes(List.of(Variable.numeric("y", outcome)))
            .withCovariates(
                IntStream.range(0, COVARIATES)
                    .mapToObj(i -> Variable.numeric("x" + i, covariates[i]))
                    .toList())
            .withLabels(List.of(blocks("group", treated.length, perGroup)));
    return new Draw(MatchedStudy.of(units, blocks("pair", treated.length, 2)), truth);
  }

  private static Variable blocks(String name, int units, int size) {
    return Variable.numeric(
        name, IntStream.range(0, units).map(unit -> unit / size).asDoubleStream().toArray());
  }
}
