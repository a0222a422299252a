package org.subsieve.report.internal.json;

import java.io.IOException;
import java.io.OutputStream;
import org.subsieve.api.partition.Condition;
import org.subsieve.api.result.Details;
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
import org.subsieve.api.study.MatchingSummary;
import org.subsieve.api.study.StudyInfo;

/** Names each field of result.json explicitly, so that renaming in Java cannot alter the format. */
public final class ResultEncoder {
  public static final int FORMAT_VERSION = 1;

  private final JsonOutput json;

  private ResultEncoder(JsonOutput json) {
    this.json = json;
  }

  public static void encode(Result result, OutputStream out) throws IOException {
    try (JsonOutput json = new JsonOutput(out)) {
      json.object(result, new ResultEncoder(json)::result);
    }
  }

  private void result(Result result) throws IOException {
    json.wholeNumber("formatVersion", FORMAT_VERSION);
    json.text("version", result.version());
    json.object("options", result.options(), this::options);
    json.object("study", result.study(), this::study);
    json.texts("warnings", result.warnings());
    json.objects("findings", result.findings(), this::finding);
  }

  private void options(Options options) throws IOException {
    json.texts("outcomes", options.outcomes());
    json.texts("covariates", options.covariates());
    json.texts("groups", options.groups());
    json.texts("methods", options.methods());
    json.numbers("gammas", options.gammas());
    json.number("alpha", options.alpha());
    json.text("alternative", options.alternative().label());
    json.numbers("nullEffects", options.nullEffects());
    json.flag("adjusted", options.adjusted());
    json.map("plugins", options.plugins());
    json.map("settings", options.settings());
    json.wholeNumber("seed", options.seed());
    json.wholeNumber("stabilitySeeds", options.stabilitySeeds());
  }

  private void study(StudyInfo study) throws IOException {
    json.text("source", study.source());
    json.text("sha256", study.sha256());
    json.wholeNumber("rows", study.rows());
    json.map("options", study.options());
    json.rows("dropped", study.dropped(), this::dropped);
    json.texts("notes", study.notes());
    json.texts("warnings", study.warnings());
    json.objects("matching", study.matching(), this::matching);
  }

  private void dropped(StudyInfo.Dropped dropped) throws IOException {
    json.text("reason", dropped.reason());
    json.wholeNumber("rows", dropped.rows());
  }

  private void matching(MatchingSummary matching) throws IOException {
    json.text("by", matching.by());
    json.text("description", matching.description());
    json.wholeNumber("treated", matching.treated());
    json.wholeNumber("matchedTreated", matching.matchedTreated());
    json.wholeNumber("controls", matching.controls());
    json.wholeNumber("matchedControls", matching.matchedControls());
    json.rows("balance", matching.balance(), term -> DetailsJson.writeBalance(json, term));
  }

  private void finding(Finding finding) throws IOException {
    json.text("by", finding.by());
    json.texts("sets", finding.sets());
    grouping(finding.grouping(), finding);
    json.objects("methods", finding.methods(), method -> method(method, finding));
  }

  private void grouping(Grouping grouping, Finding finding) throws IOException {

    json.object(
        "grouping",
        grouping.subgroups(),
        subgroups -> {
          json.rows("subgroups", subgroups, this::subgroup);
          json.wholeNumbers("subgroupOfSet", finding.sets().size(), grouping::subgroupOf);
          if (!grouping.details().equals(Details.none())) {
            json.object("details", grouping.details(), details -> DetailsJson.write(json, details));
          }
        });
  }

  private void subgroup(Subgroup subgroup) throws IOException {
    json.text("id", subgroup.id());
    json.text("rule", subgroup.rule().toString());
    json.wholeNumber("sets", subgroup.sets());
    json.wholeNumber("units", subgroup.units());
    json.numbers("estimates", subgroup.estimates());
    json.text("label", subgroup.rule().label());
    json.objects("path", subgroup.rule().path(), this::condition);
  }

  private void condition(Condition condition) throws IOException {
    json.text("covariate", condition.covariate());
    if (condition instanceof Condition.Range range) {
      json.number("above", range.above());
      json.number("atMost", range.atMost());
    } else {
      json.texts("levels", ((Condition.Levels) condition).levels());
    }
    json.flag("includesMissing", condition.includesMissing());
  }

  private void method(MethodResult method, Finding finding) throws IOException {
    json.text("method", method.method());
    if (!method.grouping().equals(finding.grouping())) {
      grouping(method.grouping(), finding);
    }
    json.objects("runs", method.runs(), this::run);
  }

  private void run(Run run) throws IOException {
    json.number("gamma", run.gamma());
    json.text("guarantee", run.guarantee().label());
    json.texts("notes", run.notes());
    json.text("whyNone", run.whyNone());
    json.rows("verdicts", run.verdicts(), this::verdict);
    json.objects("paths", run.paths(), this::path);
  }

  private void verdict(Verdict verdict) throws IOException {
    json.flag("selected", verdict.selected());
    json.text("direction", verdict.direction().label());
    json.text("sign", JsonOutput.word(verdict.sign()));
    json.number("magnitude", verdict.magnitude());
    json.number("pValue", verdict.pValue().value());
    json.flag("pValueExact", verdict.pValue().exact());
    json.number("stability", verdict.stability());
    json.objects("intervals", verdict.intervals(), this::interval);
  }

  private void interval(Interval interval) throws IOException {
    json.number("estimate", interval.estimate());
    json.number("lower", interval.lower());
    json.number("upper", interval.upper());
    json.number("level", interval.level());
    json.flag("guaranteed", interval.guaranteed());
  }

  private void path(Run.Path path) throws IOException {
    json.text("direction", path.direction().label());
    json.number("alpha", path.alpha());
    json.rows("steps", path.steps(), this::step);
  }

  private void step(ScreeningStep step) throws IOException {
    json.wholeNumber("step", step.step());
    json.wholeNumber("positives", step.positives());
    json.wholeNumber("negatives", step.negatives());
    json.number("estimatedFdp", step.estimatedFdp());
  }
}
