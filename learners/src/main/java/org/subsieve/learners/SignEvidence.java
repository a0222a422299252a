package org.subsieve.learners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.FastMath;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.Candidates;
import org.subsieve.api.screening.GroupView;
import org.subsieve.api.screening.ScreeningView;

/**
 * How likely all that is known of one subgroup's signs is, under each of a few hypotheses.
 *
 * <p>A hypothesis gives a set the log odds b + θw of being positive, where b is hidden bias, θ the
 * strength of the effect, and w the set's gap over its subgroup's root mean square gap. The
 * representatives are taken to share their mean w. Likelihoods have an arbitrary common factor.
 */
final class SignEvidence {
  /** The values of b, as shares of log Γ. */
  private static final double[] BIAS_SHARES = {0, 0.5, 1};

  /** The values of θ; the first is no effect. */
  private static final double[] EFFECTS = {0, 0.5, 1, 2, 4};

  static final int HYPOTHESES = BIAS_SHARES.length * EFFECTS.length;

  /** The joint likelihood of what is known and a positive sign; 0 once the sign is known. */
  private final double[] ifPositive = new double[HYPOTHESES];

  private final double[] otherwise = new double[HYPOTHESES];
  private final double[] logLikelihoodOfShown = new double[HYPOTHESES];
  private final double[] representativeLogOdds = new double[HYPOTHESES];
  private boolean screened;

  SignEvidence(GroupView group, ScreeningView view) {
    double[] weights = Features.relativeGaps(group.group());
    int representatives = group.representatives();
    double meanWeight = Arrays.stream(weights, 0, representatives).average().orElse(0);
    for (int hypothesis = 0; hypothesis < HYPOTHESES; hypothesis++) {
      double bias = BIAS_SHARES[hypothesis / EFFECTS.length] * FastMath.log(view.gamma());
      double effect = EFFECTS[hypothesis % EFFECTS.length];
      representativeLogOdds[hypothesis] = bias + effect * meanWeight;
      for (int set = representatives; set < weights.length; set++) {
        logLikelihoodOfShown[hypothesis] +=
            logChance(group.sign(set).value() * (bias + effect * weights[set]));
      }
    }
    weigh(group, view);
  }

  /** Returns the hypothesis with the same bias and no effect. */
  static int withoutEffect(int hypothesis) {
    return hypothesis - hypothesis % EFFECTS.length;
  }

  /** Takes in the representatives' signs, if they have been revealed since the last view. */
  void update(GroupView group, ScreeningView view) {
    if (group.isScreened() != screened) {
      weigh(group, view);
    }
  }

  double likelihood(int hypothesis) {
    return ifPositive[hypothesis] + otherwise[hypothesis];
  }

  /** Returns the log odds on a positive sign, if the hypothesis's effect has this prior chance. */
  double logOddsOnPositive(int hypothesis, double prior) {
    int none = withoutEffect(hypothesis);
    return log(prior * ifPositive[hypothesis] + (1 - prior) * ifPositive[none])
        - log(prior * otherwise[hypothesis] + (1 - prior) * otherwise[none]);
  }

  private void weigh(GroupView group, ScreeningView view) {
    screened = group.isScreened();
    int size = group.representatives();
    long revealed =
        screened
            ? IntStream.range(0, size).filter(set -> group.sign(set) == Sign.POSITIVE).count()
            : 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int hypothesis = 0; hypothesis < HYPOTHESES; hypothesis++) {
      double logOdds = representativeLogOdds[hypothesis];
      double positive = Double.NEGATIVE_INFINITY;
      double other;
      if (screened) {
        other = logRatio(revealed, size, logOdds, view);
      } else if (group.candidates().isPresent()) {
        Candidates pair = group.candidates().get();
        positive = logRatio(pair.positives(Sign.POSITIVE), size, logOdds, view);
        other =
            logRatio(pair.positives(Sign.NEGATIVE), size, logOdds, view)
                - log(view.skewnessBound());
      } else {
        positive = log(atLeast(group.positiveFrom(), size, logOdds));
        other = log(atLeast(size + 1 - group.positiveFrom(), size, -logOdds));
      }
      ifPositive[hypothesis] = logLikelihoodOfShown[hypothesis] + positive;
      otherwise[hypothesis] = logLikelihoodOfShown[hypothesis] + other;
      largest = Math.max(largest, Math.max(ifPositive[hypothesis], otherwise[hypothesis]));
    }
    for (int hypothesis = 0; hypothesis < HYPOTHESES; hypothesis++) {
      ifPositive[hypothesis] = FastMath.exp(ifPositive[hypothesis] - largest);
      otherwise[hypothesis] = FastMath.exp(otherwise[hypothesis] - largest) + Double.MIN_NORMAL;
    }
  }

  /**
   * Returns the log likelihood ratio of a count against the worst hidden bias. That is the density
   * of the graded p-value, which makes the two candidates comparable.
   */
  private static double logRatio(long positives, int size, double logOdds, ScreeningView view) {
    double worst = FastMath.log(view.gamma());
    return positives * (logChance(logOdds) - logChance(worst))
        + (size - positives) * (logChance(-logOdds) - logChance(-worst));
  }

  private static double atLeast(int count, int size, double logOdds) {
    if (count <= 0 || count > size) {
      return count <= 0 ? 1 : 0;
    }
    return Beta.regularizedBeta(FastMath.exp(logChance(logOdds)), count, size - count + 1.0);
  }

  private static double logChance(double logOdds) {
    return Math.min(0, logOdds) - FastMath.log1p(FastMath.exp(-Math.abs(logOdds)));
  }

  private static double log(double chance) {
    return FastMath.log(Math.max(chance, Double.MIN_NORMAL));
  }
}
