package org.subsieve.core.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.subsieve.api.RandomStream;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;

/** Collects matched sets, each with a given subgroup "g" and a covariate "x" that numbers it. */
final class StudyBuilder {
  private record Unit(int set, int group, boolean treated, double outcome) {}

  private final List<Unit> units = new ArrayList<>();
  private int sets;

  /** Returns pairs with these differences, a row for each subgroup. */
  static StudyBuilder pairs(double[]... differences) {
    StudyBuilder study = new StudyBuilder();
    for (int group = 0; group < differences.length; group++) {
      for (double difference : differences[group]) {
        study.add(group, false, difference, 0);
      }
    }
    return study;
  }

  /**
   * Returns sets under the worst hidden bias: a set's highest unit is Γ times as likely as another
   * to be treated, and then gains its subgroup's effect.
   */
  static StudyBuilder simulated(
      RandomStream random,
      double[] effects,
      int setsPerGroup,
      int setSize,
      double gamma,
      DoubleUnaryOperator noise) {
    StudyBuilder study = new StudyBuilder();
    for (int group = 0; group < effects.length; group++) {
      for (int set = 0; set < setsPerGroup; set++) {
        double[] outcomes =
            DoubleStream.generate(random::nextGaussian)
                .limit(setSize)
                .map(noise)
                .sorted()
                .toArray();
        int treated = Math.min(setSize - 1, (int) (random.nextDouble() * (setSize - 1 + gamma)));
        double untreated = outcomes[treated];
        outcomes[treated] = outcomes[0];
        outcomes[0] = untreated + effects[group];
        study.add(group, false, outcomes);
      }
    }
    return study;
  }

  /** Adds a set, its lone unit first. */
  void add(int group, boolean loneControl, double... outcomes) {
    for (int unit = 0; unit < outcomes.length; unit++) {
      units.add(new Unit(sets, group, (unit == 0) != loneControl, outcomes[unit]));
    }
    sets++;
  }

  /** Returns the study with an effect taken from the treated units. */
  StudyBuilder less(double effect) {
    return mapped(
        unit ->
            new Unit(
                unit.set(),
                unit.group(),
                unit.treated(),
                unit.outcome() - (unit.treated() ? effect : 0)));
  }

  /** Returns the study in which the treated units are the controls, and the controls treated. */
  StudyBuilder swapped() {
    return mapped(unit -> new Unit(unit.set(), unit.group(), !unit.treated(), unit.outcome()));
  }

  StudyBuilder shuffled(RandomStream random) {
    StudyBuilder shuffled = new StudyBuilder();
    Arrays.stream(random.permutation(units.size()))
        .mapToObj(units::get)
        .forEach(shuffled.units::add);
    return shuffled;
  }

  private StudyBuilder mapped(Function<Unit, Unit> change) {
    StudyBuilder changed = new StudyBuilder();
    units.stream().map(change).forEach(changed.units::add);
    return changed;
  }

  MatchedStudy build() {
    return buildWith(List.of());
  }

  /** Returns the study with further outcomes, each a function of the first. */
  MatchedStudy buildWith(List<DoubleUnaryOperator> others) {
    boolean[] treated = new boolean[units.size()];
    IntStream.range(0, treated.length).forEach(unit -> treated[unit] = units.get(unit).treated());
    double[] first = units.stream().mapToDouble(Unit::outcome).toArray();
    List<Variable> outcomes = new ArrayList<>(List.of(Variable.numeric("y", first)));
    for (DoubleUnaryOperator other : others) {
      outcomes.add(
          Variable.numeric("y" + outcomes.size(), Arrays.stream(first).map(other).toArray()));
    }
    return MatchedStudy.of(
        Units.of(treated)
            .withOutcomes(outcomes)
            .withCovariates(
                List.of(Variable.numeric("x", units.stream().mapToDouble(Unit::set).toArray())))
            .withLabels(
                List.of(
                    Variable.categorical(
                        "g", units.stream().map(unit -> "g" + (1000 + unit.group())).toList()))),
        Variable.categorical(
            "set", units.stream().map(unit -> "s" + (1_000_000 + unit.set())).toList()));
  }
}
