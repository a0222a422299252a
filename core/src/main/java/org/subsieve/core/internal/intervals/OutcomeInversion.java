package org.subsieve.core.internal.intervals;

import java.util.Arrays;
import java.util.Optional;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.result.Interval;
import org.subsieve.api.selection.Inversion;
import org.subsieve.api.selection.Inversion.LowerEnd;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.api.study.Variable;
import org.subsieve.core.internal.masking.MaskedCohort;
import org.subsieve.core.internal.sets.SetLayout;
import org.subsieve.internal.Numbers;
import org.subsieve.internal.search.EffectSearch;

/** Chooses how to invert the analysis's test for one outcome, and puts the ends in its units. */
final class OutcomeInversion {
  /** Ends keep this many digits of a typical outcome, so that 0.3 − 0.1 comes out as 0.2. */
  private static final int DIGITS = 13;

  /** Beyond this, a search could overflow. */
  private static final double LARGEST_DIFFERENCE = 1e290;

  /** The mean's interval rests on a normal approximation. */
  private static final int FEWEST_FOR_MEAN = 20;

  private static final double FINEST_STEP = 1e-9;

  private final MaskedCohort cohort;
  private final SubgroupTest test;
  private final MagnitudeStatistic magnitude;
  private final Optional<Inversion> ownInversion;
  private final double[] values;
  private final double nullEffect;
  private final double twoValueDistance;
  private final double typicalSize;
  private final boolean mostlyZero;

  OutcomeInversion(
      MaskedCohort cohort, int outcome, SubgroupTest test, MagnitudeStatistic magnitude) {
    this.cohort = cohort;
    this.test = test;
    this.magnitude = magnitude;
    ownInversion = test.inversion();
    values = cohort.scores().outcome(outcome);
    nullEffect = cohort.columns().nullEffects().get(outcome);
    SetLayout layout = cohort.layout();
    twoValueDistance = twoValueDistance(layout, cohort.columns().nullOutcomes().get(outcome));
    Sizes sizes = Sizes.of(values);
    typicalSize = sizes.typical();
    mostlyZero =
        2L * sizes.nonzero() < values.length
            && isMostlyZero(layout, true)
            && isMostlyZero(layout, false);
  }

  /** Prepares the test's own intervals for one subgroup, given its sets, at any Γ and level. */
  Ends of(int[] sets) {
    SetDifferences differences =
        SetDifferences.of(
            cohort.layout(), sets, values, twoValueDistance > 0 ? twoValueDistance : typicalSize);
    if (!(differences.range() + Math.abs(differences.pooled()[0]) < LARGEST_DIFFERENCE)) {
      LowerEnd none = (gamma, level) -> Double.NEGATIVE_INFINITY;
      return new Ends(
          differences, twoValueDistance > 0 ? differences.mean() : Double.NaN, none, none, false);
    }
    if (twoValueDistance > 0) {
      return ofMean(differences, twoValueDistance, false);
    }
    LowerEnd lower = lowerEnd(differences, sets, 1);
    LowerEnd negatedUpper = lowerEnd(differences.negated(), sets, -1);
    // A rank test is balanced over a stretch of effects; Hodges and Lehmann take its middle.
    return new Ends(
        differences,
        lower.at(1, 0.5) / 2 - negatedUpper.at(1, 0.5) / 2,
        lower,
        negatedUpper,
        false);
  }

  /**
   * Prepares those of the mean difference instead, where ties leave a shift nothing to measure: for
   * an outcome that is mostly zero, or if they shrink the interval with these tails to a point.
   */
  Ends despiteTies(Ends own, double tail) {
    SetDifferences differences = own.differences;
    if (twoValueDistance > 0
        || differences.sets() < FEWEST_FOR_MEAN
        || differences.range() == 0
        || Double.isNaN(own.estimate)
        || !(mostlyZero || own.lower.at(1, tail) >= -own.negatedUpper.at(1, tail))) {
      return own;
    }
    double least =
        Arrays.stream(differences.pooled())
            .map(Math::abs)
            .filter(size -> size > 0)
            .min()
            .orElseThrow();
    return ofMean(differences, Math.max(least, FINEST_STEP * differences.range()), true);
  }

  /** Returns whether the outcome's values are varied enough for a shift to be of interest. */
  boolean hasShifts() {
    return twoValueDistance == 0 && !mostlyZero;
  }

  private Ends ofMean(SetDifferences differences, double step, boolean forTies) {
    SetDifferences negated = differences.negated();
    return new Ends(
        differences,
        differences.mean(),
        new EffectSearch(differences, new MeanEvidence(differences, step)),
        new EffectSearch(negated, new MeanEvidence(negated, step)),
        forTies);
  }

  private LowerEnd lowerEnd(SetDifferences differences, int[] sets, int direction) {
    return ownInversion
        .map(inversion -> inversion.prepare(differences))
        .orElseGet(
            () ->
                new EffectSearch(
                    differences,
                    new PluginEvidence(test, magnitude, cohort, sets, values, direction)));
  }

  private boolean isMostlyZero(SetLayout layout, boolean treated) {
    boolean[] arms = layout.treatedBySlot();
    int lead = 0;
    for (int slot = 0; slot < arms.length; slot++) {
      lead += (arms[slot] == treated ? 1 : 0) * (values[slot] == 0 ? 1 : -1);
    }
    return lead > 0;
  }

  /** Returns the distance between the outcome's values if it has just two, and otherwise 0. */
  private static double twoValueDistance(SetLayout layout, Variable outcome) {
    double first = outcome.value(layout.unit(0));
    double second = first;
    for (int slot = 1; slot < layout.slotCount(); slot++) {
      double value = outcome.value(layout.unit(slot));
      if (value != first && value != second) {
        if (second != first) {
          return 0;
        }
        second = value;
      }
    }
    return Math.abs(second - first);
  }

  /** How many values are not zero, and their geometric mean, which outliers barely move. */
  private record Sizes(int nonzero, double typical) {
    static Sizes of(double[] values) {
      // Whole exponents sum alike in any order.
      long exponents = 0;
      int count = 0;
      for (double value : values) {
        if (value != 0) {
          exponents += Math.getExponent(value);
          count++;
        }
      }
      return new Sizes(count, Math.scalb(1.0, (int) (exponents / Math.max(1, count))));
    }
  }

  private double inUnits(double end) {
    if (Double.isInfinite(end)) {
      return end;
    }
    double size = Math.max(typicalSize, Math.max(Math.abs(end), Math.abs(nullEffect)));
    int decimals = DIGITS - (int) Math.ceil(StrictMath.log10(size));
    return Numbers.toDecimals(end + nullEffect, decimals);
  }

  /** One subgroup's estimate and intervals. Not safe to share between threads. */
  final class Ends {
    /** Whether ties made it take the mean difference. */
    final boolean forTies;

    private final SetDifferences differences;
    private final double estimate;
    private final LowerEnd lower;
    private final LowerEnd negatedUpper;

    private Ends(
        SetDifferences differences,
        double estimate,
        LowerEnd lower,
        LowerEnd negatedUpper,
        boolean forTies) {
      this.differences = differences;
      this.estimate = Double.isFinite(estimate) ? inUnits(estimate) : Double.NaN;
      this.lower = lower;
      this.negatedUpper = negatedUpper;
      this.forTies = forTies;
    }

    /** Returns the interval at Γ = 1 that goes with the estimate. */
    Interval withoutBias(double confidence) {
      return interval(1, (1 - confidence) / 2, false);
    }

    /** Returns the interval whose two ends are each a test at the level {@code tail}. */
    Interval interval(double gamma, double tail, boolean selectionKeepsCoverage) {
      double from = inUnits(lower.at(gamma, tail));
      double to = inUnits(-negatedUpper.at(gamma, tail));
      return new Interval(
          estimate,
          Math.min(from, to),
          Math.max(from, to),
          1 - 2 * tail,
          lower.isExact() && negatedUpper.isExact() && selectionKeepsCoverage);
    }
  }
}
