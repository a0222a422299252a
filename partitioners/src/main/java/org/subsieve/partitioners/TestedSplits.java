package org.subsieve.partitioners;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses a covariate by its test, and only then a cut, as a conditional inference tree does. */
record TestedSplits(double minCriterion, double minProb, int tries, boolean adjusted)
    implements Tree.Chooser<Association> {
  /** As in partykit, p-values below about 1e-154 tie, and the larger statistic wins. */
  private static final double SMALLEST_P = 0x1p-511;

  /** A covariate that passed its test; its weakness is −log(1 − p), which is p when p is small. */
  private record Candidate(Predictor predictor, double statistic, double weakness) {
    boolean beats(Candidate other) {
      return Split.beats(other.weakness, weakness)
          || (!Split.beats(weakness, other.weakness) && Split.beats(statistic, other.statistic));
    }
  }

  @Override
  public Association assess(Predictor predictor, Sample node, int minBucket) {
    return predictor.test(node);
  }

  @Override
  public @Nullable Split choose(
      List<Predictor> predictors, List<Association> tests, Sample node, int minBucket) {
    List<Candidate> candidates = significant(predictors, tests);
    int fewest = Math.max(minBucket, (int) Math.ceil(node.size() * minProb));
    for (int tried = 0; tried < tries && !candidates.isEmpty(); tried++) {
      Split split = removeBest(candidates).bestSplit(node, fewest, true);
      if (split != null) {
        return split;
      }
    }
    return null;
  }

  private List<Candidate> significant(List<Predictor> predictors, List<Association> tests) {
    int testCount = 0;
    for (Association test : tests) {
      testCount += test.degreesOfFreedom() > 0 ? 1 : 0;
    }
    double logLeast = StrictMath.log(minCriterion);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < tests.size(); i++) {
      Association test = tests.get(i);
      if (test.degreesOfFreedom() > 0) {
        // What partykit calls Bonferroni is Šidák's (1 − p)^m.
        double logCriterion = (adjusted ? testCount : 1) * StrictMath.log1p(-test.pValue());
        if (logCriterion > logLeast) {
          candidates.add(
              new Candidate(
                  predictors.get(i), test.statistic(), Math.max(SMALLEST_P, -logCriterion)));
        }
      }
    }
    return candidates;
  }

  /** Of equally good covariates it takes the last, as partykit does. */
  private static Predictor removeBest(List<Candidate> candidates) {
    int best = 0;
    for (int i = 1; i < candidates.size(); i++) {
      if (!candidates.get(best).beats(candidates.get(i))) {
        best = i;
      }
    }
    return candidates.remove(best).predictor();
  }
}
