package org.subsieve.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.Candidates;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningView;
import org.subsieve.api.screening.SignPlan;
import org.subsieve.internal.BinomialTails;

/**
 * Carries out a sign design's plan. The design never sees a representative's sign, and a plan that
 * would break bounded skewness is refused here, so no design can void the guarantee.
 */
final class Signing {
  private static final double SLACK = 1 + 100 * BinomialTails.TOLERANCE;

  private final ScreeningSetup setup;
  private final SignedGroups groups;
  private final IntFunction<BinomialTails> tails;
  private final int[] representatives;
  private final SignPlan plan;
  private final boolean blind;
  private double ceiling = 1;

  Signing(ScreeningSetup setup, SignedGroups groups) {
    this.setup = setup;
    this.groups = groups;
    tails = BinomialTails.cached(setup.gamma());
    representatives = groups.masked().stream().mapToInt(MaskedGroup::informativeCount).toArray();
    SignPlan current = setup.design().plan(setup.blankView(groups));
    blind = !(current instanceof SignPlan.Reveal);
    while (current instanceof SignPlan.Reveal reveal) {
      narrow(reveal.representatives(), reveal.ceiling());
      current = reveal.next().apply(partialView());
    }
    plan = current;
    narrow(plan.representatives(), plan instanceof SignPlan.Graded graded ? graded.ceiling() : 1);
    checkThresholds();
  }

  double skewnessBound() {
    return plan instanceof SignPlan.Graded graded
        ? graded.skewnessBound()
        : ((SignPlan.Thresholds) plan).skewnessBound();
  }

  /** Returns whether the plan was made without seeing a sign, and so holds for any signs. */
  boolean isBlind() {
    return blind;
  }

  boolean isGraded() {
    return plan instanceof SignPlan.Graded;
  }

  GroupSign[] signAll() {
    return IntStream.range(0, groups.size())
        .mapToObj(group -> sign(group, groups.signs(group)))
        .toArray(GroupSign[]::new);
  }

  GroupSign sign(int group, Sign[] signs) {
    int q = representatives[group];
    int threshold = positiveFrom().get(group);
    int positives = positives(signs, q);
    Sign sign = positives >= threshold ? Sign.POSITIVE : Sign.NEGATIVE;
    Candidates candidates = null;
    if (threshold > q) {
      sign = Sign.NONE;
    } else if (isGraded()) {
      BinomialTails table = tails.apply(q);
      double p = table.randomisedP(positives, setup.draws().uniform(group));
      double mirrored = skewnessBound() * (ceiling - p);
      if (sign == Sign.POSITIVE) {
        int fewer = Math.min(threshold - 1, table.lastReaching(ceiling - p / skewnessBound()));
        candidates =
            new Candidates(turned(group, signs, 0), turned(group, signs, fewer - positives));
      } else if (p <= ceiling && mirrored < table.atLeast(threshold)) {
        int more = table.lastReaching(mirrored);
        candidates =
            new Candidates(turned(group, signs, more - positives), turned(group, signs, 0));
      } else {
        sign = Sign.NONE;
      }
    }
    return new GroupSign(
        sign, GroupView.masked(groups.masked().get(group), signs, q, threshold, candidates), signs);
  }

  /**
   * Returns the positive representatives after turning some, chosen uniformly. Adding positives to
   * the lower pattern and taking them from the higher one give a nested pair the same chance.
   */
  private BitSet turned(int group, Sign[] signs, int change) {
    int q = representatives[group];
    BitSet pattern = new BitSet(q);
    for (int set = 0; set < q; set++) {
      pattern.set(set, signs[set] == Sign.POSITIVE);
    }
    if (change != 0) {
      int[] order = setup.draws().turningOrder(group, q);
      for (int i = 0, left = Math.abs(change); left > 0; i++) {
        if (pattern.get(order[i]) == (change < 0)) {
          pattern.flip(order[i]);
          left--;
        }
      }
    }
    return pattern;
  }

  private ScreeningView partialView() {
    List<GroupView> views = new ArrayList<>();
    for (int group = 0; group < groups.size(); group++) {
      int q = representatives[group];
      Sign[] signs = groups.signs(group);
      MaskedGroup masked = groups.masked().get(group);
      boolean out =
          ceiling < 1
              && tails.apply(q).randomisedP(positives(signs, q), setup.draws().uniform(group))
                  > ceiling;
      views.add(
          out
              ? GroupView.screened(masked, signs, q, q + 1, Sign.NONE)
              : GroupView.masked(masked, signs, q, q + 1, null));
    }
    return setup.view(views, Double.POSITIVE_INFINITY);
  }

  private void narrow(List<Integer> wanted, double newCeiling) {
    require(wanted.size() == groups.size(), "its lists need an entry for each subgroup");
    require(
        newCeiling > 0 && newCeiling <= ceiling,
        "a ceiling must be above 0, at most 1, and at most any earlier one");
    for (int group = 0; group < groups.size(); group++) {
      int q = wanted.get(group);
      require(
          q >= 0 && q <= representatives[group],
          "representatives must be informative sets that are still masked");
      require(
          ceiling == 1 || q == representatives[group],
          "representatives cannot change after a ceiling");
      representatives[group] = q;
    }
    ceiling = newCeiling;
  }

  private void checkThresholds() {
    double bound = skewnessBound();
    require(bound > 0 && Double.isFinite(bound), "κ must be positive and finite");
    require(positiveFrom().size() == groups.size(), "its lists need an entry for each subgroup");
    for (int group = 0; group < groups.size(); group++) {
      int threshold = positiveFrom().get(group);
      require(
          threshold >= 1 && threshold <= representatives[group] + 1,
          "a threshold must be from 1 to q + 1");
      double chance = tails.apply(representatives[group]).atLeast(threshold);
      require(
          chance + chance / bound <= ceiling * SLACK,
          "a threshold makes a positive sign more likely than its κ allows");
    }
  }

  private List<Integer> positiveFrom() {
    return plan instanceof SignPlan.Graded graded
        ? graded.positiveFrom()
        : ((SignPlan.Thresholds) plan).positiveFrom();
  }

  private static int positives(Sign[] signs, int representatives) {
    int positives = 0;
    for (int set = 0; set < representatives; set++) {
      positives += signs[set] == Sign.POSITIVE ? 1 : 0;
    }
    return positives;
  }

  private void require(boolean condition, String rule) {
    if (!condition) {
      throw new InvalidInputException(
          "The plan of the sign design '" + setup.design().name() + "' is refused: " + rule + ".");
    }
  }
}
