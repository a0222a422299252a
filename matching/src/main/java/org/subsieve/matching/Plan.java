package org.subsieve.matching;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.KeyedRandom;
import org.subsieve.internal.Numbers;

/** The options that decide the sets. An infinite caliper stands for none. */
record Plan(
    Algorithm algorithm,
    int ratio,
    double caliper,
    CaliperScale caliperScale,
    List<String> exact,
    boolean completeSets,
    long seed) {

  boolean hasCaliper() {
    return Double.isFinite(caliper);
  }

  /** Without a caliper, probabilities are compared, as in MatchIt's plain call. */
  boolean comparesLogits() {
    return hasCaliper() && caliperScale == CaliperScale.LOGIT;
  }

  void requireConsistent() {
    if (algorithm == Algorithm.OPTIMAL && ratio > 1) {
      throw new InvalidInputException(
          "Optimal matching forms pairs only. Use --ratio 1, or --matching nearest for 1:"
              + ratio
              + " sets.");
    }
    if (algorithm == Algorithm.EXACT && (ratio > 1 || hasCaliper())) {
      throw new InvalidInputException(
          "Exact matching keeps whole strata, so it takes no ratio or caliper. Leave out --ratio"
              + " and --caliper, or use --matching nearest with --exact.");
    }
  }

  /** Records a chosen seed. It is not among the flags, where the analysis already puts its own. */
  List<String> notes() {
    return seed == KeyedRandom.DEFAULT_SEED
        ? List.of()
        : List.of("Matching broke ties with the seed " + seed + ".");
  }

  /** Returns the options by command line flag. */
  Map<String, String> flags() {
    Map<String, String> flags = new TreeMap<>();
    flags.put("match", "true");
    flags.put("matching", algorithm.label());
    if (algorithm != Algorithm.EXACT) {
      flags.put("ratio", Integer.toString(ratio));
    }
    if (hasCaliper()) {
      flags.put("caliper", Numbers.exact(caliper));
      flags.put("caliper-scale", caliperScale.label());
    }
    if (!exact.isEmpty()) {
      flags.put("exact", String.join(",", exact));
    }
    if (completeSets) {
      flags.put("complete-sets", "true");
    }
    return flags;
  }

  /** Returns the method as a phrase for a paper. */
  String description() {
    String columns = String.join(", ", exact);
    if (algorithm == Algorithm.EXACT) {
      return "exact matching on " + (exact.isEmpty() ? "all covariates" : columns);
    }
    StringBuilder text = new StringBuilder();
    if (algorithm == Algorithm.OPTIMAL) {
      text.append("optimal pair matching on ");
    } else {
      text.append("1:").append(ratio).append(" nearest-neighbour matching on ");
    }
    text.append(
        algorithm == Algorithm.MAHALANOBIS ? "the Mahalanobis distance" : "the propensity score");
    text.append(", without replacement");
    if (hasCaliper()) {
      text.append(", within a caliper of ")
          .append(Numbers.exact(caliper))
          .append(caliper == 1 ? " standard deviation of " : " standard deviations of ")
          .append(comparesLogits() ? "the logit of the propensity score" : "the propensity score");
    }
    if (!exact.isEmpty()) {
      text.append(", exact on ").append(columns);
    }
    if (completeSets && ratio > 1) {
      text.append(", keeping complete sets only");
    }
    return text.toString();
  }
}
