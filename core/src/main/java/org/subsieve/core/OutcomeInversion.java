package org.subsieve.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.subsieve.api.result.Interval;
import org.subsieve.api.study.Variable;

/** Chooses how to invert the analysis's test for one outcome, and puts the ends in its units. */
final class OutcomeInversion {
  /** Ends keep this many digits of a typical outcome, so that 0.3 − 0.1 comes out as 0.2. */
  private static final int DIGITS = 13;

  /** Beyond this, a search could overflow. */
  private static final double LARGEST_LEAD = 1e290;

  private final MaskedCohort cohort;
  private final double[] values;
  private final double nullEffect;
  private final double twoValueDistance;
  private final double typicalSize;
  private final boolean byRanks;

  @FunctionalInterface
  private interface LowerEnd {
    double at(IntervalTail tail);
  }

  OutcomeInversion(MaskedCohort cohort, int outcome) {
    this.cohort = cohort;
    values = cohort.scores.outcome(outcome);
    nullEffect = cohort.choices.nullEffect(outcome);
    twoValueDistance =
        twoValueDistance(cohort.layout, cohort.layout.units().outcomes().get(outcome));
    typicalSize = typicalSize(values);
    byRanks = cohort.toolkit.test().name().equals("signed-rank");
  }

  /** Prepares one subgroup, given its sets, for any number of Γs and levels. */
  Ends of(int[] sets) {
    Leads leads = Leads.of(cohort.layout, sets, values);
    LowerEnd lower = lowerEnd(leads, sets, 1);
    LowerEnd negatedUpper = lowerEnd(leads.negated(), sets, -1);
    // A rank test is balanced over a stretch of effects; Hodges and Lehmann take its middle.
    double estimate =
        twoValueDistance > 0
            ? leads.mean()
            : lower.at(IntervalTail.BALANCED) / 2 - negatedUpper.at(IntervalTail.BALANCED) / 2;
    return new Ends(
        Double.isFinite(estimate) ? inUnits(estimate) : Double.NaN,
        lower,
        negatedUpper,
        byRanks
            && twoValueDistance == 0
            && leads.isAllPairs()
            && sets.length <= RankSumLimits.MOST_SETS);
  }

  private LowerEnd lowerEnd(Leads leads, int[] sets, int direction) {
    if (!(leads.range() + Math.abs(leads.pooled()[0]) < LARGEST_LEAD)) {
      return tail -> Double.NEGATIVE_INFINITY;
    }
    if (twoValueDistance > 0) {
      return new EffectSearch(leads, twoValueDistance, new MeanEvidence(leads, twoValueDistance))
          ::lowerEnd;
    }
    if (byRanks && leads.isAllPairs()) {
      return new WalshAverages(leads.pooled())::lowerEnd;
    }
    return new EffectSearch(
            leads,
            typicalSize,
            byRanks
                ? new MirrorRankEvidence(leads)
                : new PluginEvidence(cohort, sets, values, direction))
        ::lowerEnd;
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

  /** A geometric mean, which outliers barely move; whole exponents sum alike in any order. */
  private static double typicalSize(double[] values) {
    long exponents = 0;
    long count = 0;
    for (double value : values) {
      exponents += value == 0 ? 0 : Math.getExponent(value);
      count += value == 0 ? 0 : 1;
    }
    return Math.scalb(1.0, (int) (exponents / Math.max(1, count)));
  }

  private double inUnits(double end) {
    if (Double.isInfinite(end)) {
      return end;
    }
    double size = Math.max(typicalSize, Math.max(Math.abs(end), Math.abs(nullEffect)));
    int decimals = DIGITS - (int) Math.ceil(StrictMath.log10(size));
    return new BigDecimal(end + nullEffect)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  /** One subgroup's estimate and intervals. Not safe to share between threads. */
  final class Ends {
    private final double estimate;
    private final LowerEnd lower;
    private final LowerEnd negatedUpper;
    private final boolean exact;

    private Ends(double estimate, LowerEnd lower, LowerEnd negatedUpper, boolean exact) {
      this.estimate = estimate;
      this.lower = lower;
      this.negatedUpper = negatedUpper;
      this.exact = exact;
    }

    Interval interval(IntervalTail tail, boolean selectionKeepsCoverage) {
      double from = inUnits(lower.at(tail));
      double to = inUnits(-negatedUpper.at(tail));
      return new Interval(
          estimate,
          Math.min(from, to),
          Math.max(from, to),
          1 - 2 * tail.chance(),
          exact && selectionKeepsCoverage);
    }
  }
}
