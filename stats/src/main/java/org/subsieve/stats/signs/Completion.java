package org.subsieve.stats.signs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.Candidates;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningView;

/**
 * One way that a subgroup's masked signs may be.
 *
 * @param positive whether it makes the subgroup positive
 * @param excess the treated units' summed excess over their sets' means
 * @param excessVariance the variance of that sum, if it stands for several patterns
 * @param positives the number of positive sets
 * @param logWeight the log of how many patterns it stands for, or of its chance of being shown
 */
record Completion(
    boolean positive, double excess, double excessVariance, int positives, double logWeight) {
  /** Returns the completions that agree with a view. */
  static List<Completion> of(GroupView view, GroupScores scores, ScreeningView context) {
    double excess = 0;
    int positives = 0;
    for (int set = 0; set < scores.gaps.length; set++) {
      boolean positive = view.sign(set) == Sign.POSITIVE;
      excess += scores.excessIfNegative[set] + (positive ? scores.gaps[set] : 0);
      positives += positive ? 1 : 0;
    }
    Completion shown = new Completion(view.sign() == Sign.POSITIVE, excess, 0, positives, 0);
    if (view.isScreened()) {
      return List.of(shown);
    }
    return view.candidates()
        .map(
            pair ->
                List.of(
                    shown.with(pair, Sign.POSITIVE, view, scores, context),
                    shown.with(pair, Sign.NEGATIVE, view, scores, context)))
        .orElseGet(() -> shown.withEveryCount(view, scores));
  }

  /** Under the worst bias, whose chances go as Γ to the count, the two candidates' odds are κ. */
  private Completion with(
      Candidates pair, Sign sign, GroupView view, GroupScores scores, ScreeningView context) {
    double total = excess;
    for (int set = 0; set < view.representatives(); set++) {
      total += pair.sign(set, sign) == Sign.POSITIVE ? scores.gaps[set] : 0;
    }
    int count = pair.positives(sign);
    boolean higher = sign == Sign.POSITIVE;
    return new Completion(
        higher,
        total,
        0,
        positives + count,
        StrictMath.log(higher ? context.skewnessBound() : 1)
            - count * StrictMath.log(context.gamma()));
  }

  private List<Completion> withEveryCount(GroupView view, GroupScores scores) {
    int q = view.representatives();
    double mean = Arrays.stream(scores.gaps, 0, q).sum() / Math.max(1, q);
    double spread = Arrays.stream(scores.gaps, 0, q).map(gap -> (gap - mean) * (gap - mean)).sum();
    // The likelihood is smooth on the scale of √q, so large subgroups need not visit every count.
    int stride = Math.max(1, (int) Math.sqrt(q) / 3);
    List<Completion> completions = new ArrayList<>();
    for (int count = q; count >= 0; count -= stride) {
      double patterns = -Gamma.logGamma(count + 1.0) - Gamma.logGamma(q - count + 1.0);
      double variance = q < 2 ? 0 : spread * count * (q - count) / q / (q - 1);
      completions.add(
          new Completion(
              count >= view.positiveFrom(),
              excess + count * mean,
              variance,
              positives + count,
              patterns));
    }
    return completions;
  }
}
