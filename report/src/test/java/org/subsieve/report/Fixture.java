package org.subsieve.report;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.subsieve.api.Alternative;
import org.subsieve.api.Guarantee;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.partition.Condition;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.result.Finding;
import org.subsieve.api.result.Grouping;
import org.subsieve.api.result.Interval;
import org.subsieve.api.result.MethodResult;
import org.subsieve.api.result.Options;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Run;
import org.subsieve.api.result.Subgroup;
import org.subsieve.api.result.Verdict;
import org.subsieve.api.screening.ScreeningStep;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.study.MatchingSummary;
import org.subsieve.api.study.StudyInfo;

/** A small made-up result that uses every field, and its stored form in format 1. */
final class Fixture {
  /** Every later release must still open this file, so it is never rewritten. */
  static final Path FORMAT_1 = Path.of("src/test/resources/result-format-1.json");

  private Fixture() {}

  static Result result() {
    Options options =
        new Options(
            List.of("wage", "hours"),
            List.of("age", "region"),
            List.of(),
            List.of("graded", "split"),
            List.of(1.0, 1.5, 2.0),
            0.1,
            Alternative.TWO_SIDED,
            List.of(-2.5, 0.0),
            true,
            Map.of(
                "partitioner",
                "ctree",
                "magnitude",
                "np",
                "scorer",
                "mixture",
                "test",
                "signed-rank",
                "fdp-estimator",
                "standard"),
            Map.of("ctree.max-depth", "2"),
            Long.MAX_VALUE,
            20);
    StudyInfo study =
        new StudyInfo(
            "pay survey.csv",
            "0123456789abcdef".repeat(4),
            15,
            Map.of(
                "treatment",
                "college",
                "treated-value",
                "true",
                "match",
                "true",
                "by",
                "wave",
                "seed",
                Long.toString(Long.MAX_VALUE)),
            List.of(new StudyInfo.Dropped("missing outcome 'wage'", 2)),
            List.of("A note."),
            List.of("A warning on the data."),
            List.of(
                new MatchingSummary(
                    "1988",
                    "pair matching",
                    5,
                    4,
                    8,
                    4,
                    List.of(
                        new MatchingSummary.Balance("age", 0.5, -0.125),
                        new MatchingSummary.Balance("region = Zürich", NaN, NaN)))));
    return new Result(
        "1.0.0", options, study, List.of("A warning on the analysis."), List.of(finding()));
  }

  private static Finding finding() {
    Rule young = Rule.of(List.of(new Condition.Range("age", NEGATIVE_INFINITY, 30, true)));
    Rule older =
        Rule.of(
            List.of(
                new Condition.Range("age", 30, POSITIVE_INFINITY, false),
                new Condition.Levels("region", List.of("Bern", "Zürich"), false)));
    Grouping shared =
        new Grouping(
            List.of(
                new Subgroup("1", young, 3, 6, List.of(12.5, 1.0)),
                new Subgroup("2", older, 1, 2, List.of(-40.0, 0.5))),
            new int[] {0, 1, 0, 0});
    Grouping own =
        new Grouping(
            List.of(new Subgroup("a", Rule.labelled("test half"), 2, 4, List.of(3.0, NaN))),
            new int[] {-1, 0, 0, -1});
    Verdict unselected =
        new Verdict(
            false, Alternative.TWO_SIDED, Sign.NONE, 0, new PValue(1, false), List.of(), NaN);
    List<Run> split =
        List.of(1.0, 1.5, 2.0).stream()
            .map(
                gamma ->
                    new Run(
                        gamma,
                        gamma == 1 ? Guarantee.ASYMPTOTIC : Guarantee.NONE,
                        List.of(unselected),
                        List.of(),
                        List.of("It used half."),
                        "no p-value is small enough"))
            .toList();
    List<Run> graded =
        List.of(graded(1, true, true), graded(1.5, true, false), graded(2, false, true));
    return new Finding(
        "1988",
        List.of("1.1", "1.10", "7/1", "=7"),
        shared,
        List.of(new MethodResult("graded", shared, graded), new MethodResult("split", own, split)));
  }

  private static Run graded(double gamma, boolean first, boolean second) {
    List<Interval> bounded =
        List.of(new Interval(11, 10 - gamma, 20, 0.95, true), new Interval(0.75, 0, 2, 0.95, true));
    List<Interval> unbounded =
        List.of(
            new Interval(-35, NEGATIVE_INFINITY, -3, 0.9, false),
            new Interval(0.25, -1, POSITIVE_INFINITY, 0.9, false));
    return new Run(
        gamma,
        Guarantee.FINITE_SAMPLE,
        List.of(
            new Verdict(
                first,
                Alternative.GREATER,
                Sign.POSITIVE,
                7.25,
                new PValue(3e-12, true),
                bounded,
                0.95),
            new Verdict(
                second,
                Alternative.LESS,
                Sign.NEGATIVE,
                40,
                new PValue(0.04, true),
                unbounded,
                0.5)),
        List.of(
            new Run.Path(
                Alternative.GREATER,
                0.05,
                List.of(new ScreeningStep(0, 1, 1, 0.09), new ScreeningStep(1, 1, 0, 0.045))),
            new Run.Path(
                Alternative.LESS, 0.05, List.of(new ScreeningStep(0, 0, 2, POSITIVE_INFINITY)))),
        List.of(),
        "");
  }
}
