package org.subsieve.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.RandomStream;
import org.subsieve.internal.Numbers;
import org.subsieve.internal.Orders;

/**
 * The simulation model of Gui, Small and Ren. Immutable.
 *
 * <p>A set has five standard normal covariates x. The 30% of sets with the largest x₁ + x₂/2 are
 * affected. A unit's outcome is β·x + 0.2u + standard normal noise, where u is uniform; one unit is
 * treated, with a chance proportional to Γ^u. Its effect is τ*Φ(z), where z is η·x standardised
 * over the study. β and η are uniform on (0, 1), drawn once from a fixed stream that no seed
 * changes.
 *
 * <p>The column {@link SimulatedStudy#GROUP} holds the paper's random partition, which never mixes
 * affected with unaffected sets.
 */
public final class PaperGenerator implements Generator {
  private static final int COVARIATES = 5;
  private static final double AFFECTED_SHARE = 0.3;
  private static final double SILENT_OUTCOME_SHARE = 0.6;
  private static final double CONFOUNDING = 0.2;
  private static final KeyedRandom COEFFICIENTS =
      KeyedRandom.of(KeyedRandom.DEFAULT_SEED).child("paper coefficients");

  /** Which way the effects point. */
  public enum Directions {
    /** Every effect is an increase. */
    UP,
    /** A fair coin for each random group says whether its effects are increases or decreases. */
    BY_GROUP,
    /** A fair coin for each set does, since a tree's subgroups are not known in advance. */
    BY_SET
  }

  private int sets = 1200;
  private int groupSize = 5;
  private int setSize = 4;
  private int outcomes = 1;
  private double effect = 3;
  private double gamma = 3;
  private Directions directions = Directions.UP;

  private PaperGenerator() {}

  /** Returns 1,200 sets of 4 units in groups of 5, with one outcome, τ* = 3 and Γ = 3. */
  public static PaperGenerator withDefaults() {
    return new PaperGenerator();
  }

  /** Sets the number of matched sets, I. */
  public PaperGenerator withSets(int count) {
    Require.between("The number of sets (--sets)", count, 4, StudyBuilder.MOST_UNITS);
    return changed(copy -> copy.sets = count);
  }

  /** Sets the number of sets in a random group. */
  public PaperGenerator withGroupSize(int size) {
    Require.between("The group size (--group-size)", size, 1, StudyBuilder.MOST_UNITS);
    return changed(copy -> copy.groupSize = size);
  }

  /** Sets the number of units in a set: one treated unit and its controls. */
  public PaperGenerator withSetSize(int units) {
    Require.between("The set size (--set-size)", units, 2, 1000);
    return changed(copy -> copy.setSize = units);
  }

  /** Sets the number of outcomes. Each has its own β; in each set a random 60% get no effect. */
  public PaperGenerator withOutcomes(int count) {
    Require.outcomes(count);
    return changed(copy -> copy.outcomes = count);
  }

  /** Sets the largest effect, τ*. At 0 no set is affected. */
  public PaperGenerator withEffect(double size) {
    Require.effect(size);
    return changed(copy -> copy.effect = size);
  }

  /** Sets the hidden bias Γ in the assignment of treatment. */
  public PaperGenerator withGamma(double bias) {
    Require.gamma(bias);
    return changed(copy -> copy.gamma = bias);
  }

  /** Sets which way the effects point. */
  public PaperGenerator withDirections(Directions choice) {
    return changed(copy -> copy.directions = choice);
  }

  @Override
  public String description() {
    return String.format(
        Locale.ROOT,
        "paper: sets=%d group-size=%d set-size=%d outcomes=%d effect=%s gamma=%s directions=%s",
        sets,
        groupSize,
        setSize,
        outcomes,
        Numbers.exact(effect),
        Numbers.exact(gamma),
        directions.name().toLowerCase(Locale.ROOT));
  }

  @Override
  public SimulatedStudy generate(KeyedRandom random) {
    StudyBuilder.requireRoom((double) sets * setSize);
    RandomStream stream = random.stream("paper");
    double[][] x = new double[sets][COVARIATES];
    for (double[] row : x) {
      Arrays.setAll(row, unused -> stream.nextGaussian());
    }
    double[] eta = coefficients("eta");
    double[] z = StatUtils.normalize(Arrays.stream(x).mapToDouble(row -> dot(eta, row)).toArray());
    int[] mostImportantFirst =
        Orders.ascending(Arrays.stream(x).mapToDouble(row -> -row[0] - row[1] / 2).toArray());
    int affected = (int) Math.round(AFFECTED_SHARE * sets);
    int[] groups = randomGroups(affected, stream);
    List<double[]> betas =
        IntStream.range(0, outcomes).mapToObj(outcome -> coefficients("beta " + outcome)).toList();
    KeyedRandom coins = random.child("directions");
    StudyBuilder study = new StudyBuilder();
    for (int rank = 0; rank < sets; rank++) {
      int set = mostImportantFirst[rank];
      double size = rank < affected ? effect * Erf.erfc(-z[set] / Math.sqrt(2)) / 2 : 0;
      boolean down =
          directions != Directions.UP
              && coins.stream(directions == Directions.BY_GROUP ? groups[rank] : rank).nextInt(2)
                  == 0;
      study.add(groups[rank], size > 0, units(x[set], betas, down ? -size : size, stream));
    }
    return study.build();
  }

  /** Deals the first so many sets into groups of their own, and the rest into the others. */
  private int[] randomGroups(int affected, RandomStream stream) {
    int count = Math.max(2, sets / groupSize);
    int affectedGroups = Math.max(1, (int) (AFFECTED_SHARE * count + 1e-9));
    int[] first = stream.permutation(affected);
    int[] rest = stream.permutation(sets - affected);
    return IntStream.concat(
            Arrays.stream(first).map(place -> place % affectedGroups),
            Arrays.stream(rest).map(place -> affectedGroups + place % (count - affectedGroups)))
        .toArray();
  }

  private List<StudyBuilder.Unit> units(
      double[] x, List<double[]> betas, double shift, RandomStream stream) {
    double[] confounders = new double[setSize];
    Arrays.setAll(confounders, unused -> stream.nextDouble());
    int treated = StudyBuilder.drawUnit(confounders, gamma, stream);
    int silent = (int) (SILENT_OUTCOME_SHARE * outcomes + 1e-9);
    int[] places = stream.permutation(outcomes);
    List<StudyBuilder.Unit> units = new ArrayList<>();
    for (int unit = 0; unit < setSize; unit++) {
      double[] values = new double[outcomes];
      for (int outcome = 0; outcome < outcomes; outcome++) {
        values[outcome] =
            dot(betas.get(outcome), x)
                + CONFOUNDING * confounders[unit]
                + (unit == treated && places[outcome] >= silent ? shift : 0)
                + stream.nextGaussian();
      }
      units.add(new StudyBuilder.Unit(unit == treated, values, x));
    }
    return units;
  }

  private static double[] coefficients(String name) {
    return DoubleStream.generate(COEFFICIENTS.stream(name)::nextDouble).limit(COVARIATES).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private PaperGenerator changed(Consumer<PaperGenerator> change) {
    PaperGenerator copy = new PaperGenerator();
    copy.sets = sets;
    copy.groupSize = groupSize;
    copy.setSize = setSize;
    copy.outcomes = outcomes;
    copy.effect = effect;
    copy.gamma = gamma;
    copy.directions = directions;
    change.accept(copy);
    return copy;
  }
}
