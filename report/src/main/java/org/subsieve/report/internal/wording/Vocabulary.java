package org.subsieve.report.internal.wording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.partition.Condition;
import org.subsieve.api.partition.Rule;
import org.subsieve.api.result.Division;
import org.subsieve.api.result.Options;
import org.subsieve.api.result.Result;
import org.subsieve.api.result.Subgroup;
import org.subsieve.api.study.StudyInfo;
import org.subsieve.internal.Numbers;

/** Calls the treatment, the outcomes and the subgroups what the user's file calls them. */
public final class Vocabulary {
  /** A longer label, such as a survey's whole question, would bury a rule. */
  private static final int LONGEST_LABEL = 40;

  private final StudyInfo study;
  private final List<String> outcomes;
  private final boolean discovery;
  private final Map<String, String> labels = new LinkedHashMap<>();

  public Vocabulary(Result result) {
    Options options = result.options();
    study = result.study();

    discovery = Results.isDiscovery(result);
    String event = eventColumn();
    List<String> used = new ArrayList<>();
    treatmentColumn().ifPresent(used::add);
    used.addAll(options.outcomes());
    if (event != null) {
      used.add(event);
    }
    used.addAll(options.covariates());
    used.addAll(options.groups());
    List<Division> divisions = Results.divisions(result);
    if (!divisions.isEmpty()) {
      used.addAll(divisions.get(0).modifiers());
    }
    for (String column : used) {
      String label = study.columnLabel(column).orElse(column);
      if (!label.isBlank() && !label.equals(column)) {
        labels.put(column, label);
      }
    }
    outcomes =
        IntStream.range(0, options.outcomes().size())
            .mapToObj(
                index ->
                    event != null && Results.isTime(result, index)
                        ? "time to "
                            + column(event)
                            + Optional.ofNullable(study.options().get("horizon"))
                                .map(time -> " (up to " + time + ")")
                                .orElse("")
                        : column(options.outcomes().get(index)))
            .toList();
  }

  /** Returns a rule with the columns' own names, as the CSV files have it. */
  public static String plain(Rule rule, boolean trueOfEveryUnit) {
    return trueOfEveryUnit && rule.path().isEmpty() && rule.label().isEmpty()
        ? "everyone"
        : rule.toString();
  }

  /** Returns the file's labels for the columns that were used. */
  public Map<String, String> labels() {
    return Collections.unmodifiableMap(labels);
  }

  /** Returns a column's label if that is short and could mean no other column; else its name. */
  public String column(String name) {
    String label = labels.getOrDefault(name, name);
    return label.length() <= LONGEST_LABEL
            && Collections.frequency(labels.values(), label) == 1
            && !labels.containsKey(label)
        ? label
        : name;
  }

  public String outcome(int index) {
    return outcomes.get(index);
  }

  public List<String> outcomes() {
    return outcomes;
  }

  /** The option may go on to name the value that means an event, as in "status=dead". */
  private @Nullable String eventColumn() {
    String option = study.options().get("event");
    return option == null ? null : option.split("=", 2)[0];
  }

  private Optional<String> treatmentColumn() {
    return Optional.ofNullable(study.options().get("treatment"));
  }

  public String treatmentName() {
    return treatmentColumn().map(this::column).orElse("the treatment");
  }

  /** Returns "the treatment (smoker = yes)", or as much of that as is known. */
  public String treatment() {
    return "the treatment"
        + treatmentColumn()
            .map(
                name ->
                    " ("
                        + column(name)
                        + study.treatedLevel().map(level -> " = " + level).orElse("")
                        + ")")
            .orElse("");
  }

  /** Returns a sentence on who is compared with whom; empty if the levels are not known. */
  public String arms() {
    return study
        .treatedLevel()
        .map(
            level ->
                "Treated: "
                    + treatmentName()
                    + " = "
                    + level
                    + study.controlLevel().map(other -> "; controls: " + other).orElse("")
                    + ".")
        .orElse("");
  }

  /** Returns a rule as a reader should see it; the result is for display only. */
  public Rule relabelled(Rule rule) {
    if (rule.path().isEmpty()) {
      return Rule.labelled(plain(rule, discovery));
    }
    return labels.isEmpty()
        ? rule
        : new Rule(rule.path().stream().map(this::relabelled).toList(), rule.label());
  }

  public String rule(Subgroup subgroup) {
    return relabelled(subgroup.rule()).toString();
  }

  private Condition relabelled(Condition condition) {
    String name = column(condition.covariate());
    return condition instanceof Condition.Range range
        ? new Condition.Range(name, range.above(), range.atMost(), range.includesMissing())
        : new Condition.Levels(
            name, ((Condition.Levels) condition).levels(), condition.includesMissing());
  }

  /** Returns a covariate, or one of its levels as in "sex = F", under its label. */
  public String term(String term) {
    int split = labels.containsKey(term) ? -1 : term.indexOf(" = ");
    return split < 0 ? column(term) : column(term.substring(0, split)) + term.substring(split);
  }

  /** Returns the column whose values the treatment was assigned to as wholes, if there is one. */
  public Optional<String> cluster() {
    return Optional.ofNullable(study.options().get("cluster"));
  }

  /** Returns the word for a member of a matched set. */
  public String unit() {
    return cluster().isPresent() ? "cluster" : "unit";
  }

  /** Returns how many units a discovery learned from; where they are clusters, how many rows. */
  String learningPart(Result result) {
    return Numbers.count(
        Results.sum(result, division -> division.count(Division.Role.LEARN)),
        cluster().isPresent() ? "row" : "unit");
  }
}
