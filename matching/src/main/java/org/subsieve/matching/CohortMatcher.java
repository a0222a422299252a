package org.subsieve.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.subsieve.api.study.MatchingSummary;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Orders;
import org.subsieve.internal.Parallel;

/** Takes one cohort from its covariates to its sets and their balance. */
final class CohortMatcher {
  /** How many times a matcher reports progress. */
  static final int STEPS = 3;

  private final Cohort cohort;
  private final Plan plan;
  private final int threads;
  private final Runnable stepDone;
  private final Remarks remarks;
  private final Diagnostics diagnostics;
  private final List<Variable> exact;
  private final Classes strata;
  private final Links links;

  CohortMatcher(Cohort cohort, Plan plan, int threads, Runnable stepDone) {
    this.cohort = cohort;
    this.plan = plan;
    this.threads = threads;
    this.stepDone = stepDone;
    remarks = new Remarks(cohort.by());
    diagnostics = new Diagnostics(plan, remarks);
    boolean onCovariates = plan.algorithm() == Algorithm.EXACT && cohort.exact().isEmpty();
    exact = onCovariates ? cohort.covariates() : cohort.exact();
    strata = Classes.of(exact, cohort.rows());
    links = new Links(cohort.size());
  }

  CohortMatch match() {
    List<Column> covariates = columnsOf(cohort.covariates());
    List<Column> exactColumns = columnsOf(exact);
    diagnostics.ofExactColumns(exactColumns);
    stepDone.run();
    double[] scores = formSets(covariates);
    stepDone.run();
    Sets sets = new Sets(links, cohort.treated(), plan.ratio(), !plan.completeSets());
    MatchingSummary summary = summarise(sets, covariates, exactColumns);
    if (sets.count() > 0) {
      diagnostics.ofSets(sets, summary);
    } else if (remarks.obstacle().isEmpty()) {
      diagnostics.ofNoSets(sets, Arrays.stream(stratumAnchors()).anyMatch(anchor -> anchor >= 0));
    }
    stepDone.run();
    return new CohortMatch(cohort, scores, sets, summary, remarks);
  }

  private List<Column> columnsOf(List<Variable> variables) {
    return Parallel.map(variables.size(), threads, i -> Column.of(variables.get(i), cohort.rows()));
  }

  /** Links the units, and returns their scores. */
  private double[] formSets(List<Column> covariates) {
    if (cohort.treatedCount() == 0 || cohort.controlCount() == 0) {
      diagnostics.ofMissingArm(cohort);
    } else if (plan.algorithm() == Algorithm.EXACT) {
      linkWholeStrata();
    } else {
      return linkByScore(covariates);
    }
    double[] none = new double[cohort.size()];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  private void linkWholeStrata() {
    int[] anchors = stratumAnchors();
    for (int unit = 0; unit < cohort.size(); unit++) {
      int anchor = anchors[strata.indices()[unit]];
      if (anchor != Links.UNMATCHED) {
        links.link(anchor, unit);
      }
    }
  }

  /** Returns a treated unit of each stratum that has both arms, and "unmatched" for the others. */
  private int[] stratumAnchors() {
    int[] anchors = new int[strata.count()];
    Arrays.fill(anchors, Links.UNMATCHED);
    boolean[] hasControl = new boolean[strata.count()];
    for (int unit = 0; unit < cohort.size(); unit++) {
      if (cohort.treated()[unit]) {
        anchors[strata.indices()[unit]] = unit;
      } else {
        hasControl[strata.indices()[unit]] = true;
      }
    }
    Arrays.setAll(anchors, stratum -> hasControl[stratum] ? anchors[stratum] : Links.UNMATCHED);
    return anchors;
  }

  private double[] linkByScore(List<Column> covariates) {
    Design design = new Design(covariates, cohort.size());
    if (plan.algorithm() == Algorithm.MAHALANOBIS) {
      MahalanobisSpace.requireWithinLimit(design, strata);
    }
    PropensityModel model = new PropensityModel(design, cohort.treated(), threads);
    double[] scores = plan.comparesLogits() ? model.logits() : probabilities(model.logits());
    if (model.separatesAllUnits()) {
      diagnostics.ofNoOverlap(model);
      return scores;
    }
    diagnostics.ofModel(covariates, model);
    double width =
        plan.hasCaliper() ? plan.caliper() * standardDeviation(scores) : Double.POSITIVE_INFINITY;
    int[][] members = strata.members(Orders.ascending(scores));
    Consumer<Stratum> algorithm = algorithm(design);
    Parallel.map(
        members.length,
        threads,
        index -> {
          algorithm.accept(new Stratum(members[index], cohort.treated(), scores, width));
          return true;
        });
    return scores;
  }

  private Consumer<Stratum> algorithm(Design design) {
    if (plan.algorithm() == Algorithm.OPTIMAL) {
      return stratum -> OptimalPairs.match(stratum, links);
    }
    if (plan.algorithm() == Algorithm.MAHALANOBIS) {
      MahalanobisSpace space = new MahalanobisSpace(design, cohort);
      return stratum ->
          new MahalanobisPool(stratum, space).matchGreedily(stratum, plan.ratio(), links);
    }
    return stratum -> new ScorePool(stratum).matchGreedily(stratum, plan.ratio(), links);
  }

  private static double[] probabilities(double[] logits) {
    double[] probabilities = new double[logits.length];
    Arrays.setAll(probabilities, unit -> 1 / (1 + StrictMath.exp(-logits[unit])));
    return probabilities;
  }

  private static double standardDeviation(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double mean = sum / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return Math.sqrt(squares / (values.length - 1));
  }

  private MatchingSummary summarise(Sets sets, List<Column> covariates, List<Column> exactColumns) {
    List<Column> shown = new ArrayList<>(covariates);
    for (Column column : exactColumns) {
      // Strata as fine as families would flood the table with rows that balance by construction.
      if (column instanceof Factor factor
          && factor.levels() <= Matching.MAX_TERMS
          && covariates.stream().noneMatch(covariate -> covariate.name().equals(column.name()))) {
        shown.add(column);
      }
    }
    BalanceTable table = new BalanceTable(cohort.treated(), sets);
    return new MatchingSummary(
        cohort.by(),
        plan.description(),
        cohort.treatedCount(),
        sets.matchedTreated(),
        cohort.controlCount(),
        sets.matchedControls(),
        Parallel.map(shown.size(), threads, i -> table.rowsOf(shown.get(i))).stream()
            .flatMap(List::stream)
            .toList());
  }
}
