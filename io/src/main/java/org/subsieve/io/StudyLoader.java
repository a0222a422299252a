package org.subsieve.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.study.MatchedStudy;
import org.subsieve.api.study.Units;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Numbers;

/** One load: reads the table, decides which rows take part, and builds their units. */
final class StudyLoader {
  private final Source source;
  private final Request asked;
  private final Journal journal = new Journal();

  StudyLoader(Source source, Request asked) {
    this.source = source;
    this.asked = asked;
  }

  MatchedStudy study() {
    if (asked.wide.isEmpty()) {
      require(asked.treatment != null, "Name the treatment column with --treatment.");
      require(!asked.outcomes.isEmpty(), "Name the outcome column with --outcome.");
      return described(study(read(), asked));
    }
    WideLayout wide = new WideLayout(read(), asked, journal);
    MatchedStudy study = study(wide.frame(), wide.request());
    wide.forgetMadeUpOptions(asked, journal);
    return described(study);
  }

  UnitTable unitTable() {
    require(
        asked.wide.isEmpty() && asked.set == null,
        "--set and --treated-outcome describe units that are matched already. Leave them out, or"
            + " do not match.");
    require(asked.treatment != null, "Name the treatment column with --treatment.");
    Frame frame = read();
    Roles roles = roles(frame, asked, null, null);
    byte[] arms = Treatment.arms(frame, roles.treatment(), asked.treatedValue, journal);
    int[] rows = dropUnplaced(roles, Rows.all(arms.length), arms);
    if (roles.id() != null) {
      Reuse.requireDistinct(frame, roles, roles.id(), rows);
    }
    rows = MissingOutcomes.drop(roles.outcomes(), rows, arms, journal);
    Units units = units(frame, asked, roles, rows, arms, null);
    return new UnitTable(source, frame, rows, units.withInfo(journal.info(source.name())));
  }

  private MatchedStudy study(Frame frame, Request request) {
    // An unknown treatment or outcome is the likelier slip, so it is reported first.
    Field treatment = roles(frame, request, null, null).treatment();
    Field named = SetColumns.find(frame, request.set, journal);
    Field impliedId = request.id == null ? SetColumns.impliedId(frame, journal).orElse(null) : null;
    Roles roles = roles(frame, request, named, impliedId);
    byte[] arms = Treatment.arms(frame, treatment, request.treatedValue, journal);
    Field set =
        Neighbours.isFirst(frame, named) ? Neighbours.sets(frame, named, arms, journal) : named;

    int[] rows = Rows.drop(Rows.all(arms.length), set::isMissing, "not in a matched set", journal);
    Field weights = SetColumns.weights(frame, set).orElse(null);
    if (weights != null) {
      rows = Rows.drop(rows, row -> weights.number(row) == 0, "matching weight of 0", journal);
    }
    rows = dropUnplaced(roles, rows, arms);
    if (roles.id() != null) {
      Reuse.requireDistinct(frame, roles, roles.id(), rows);
    }
    SetIndex sets = new SetIndex(set, roles.by(), rows, arms);
    sets.requireComplete(frame, set);
    sets.warn(journal);

    int[] observed = MissingOutcomes.drop(roles.outcomes(), rows, arms, journal);
    if (observed.length == rows.length) {
      return MatchedStudy.of(units(frame, request, roles, rows, arms, sets), sets.labels());
    }
    SetIndex left = new SetIndex(set, roles.by(), observed, arms);
    rows =
        Rows.drop(
            observed,
            row -> !left.isComplete(row),
            "nothing left to compare with in the set, after missing outcomes",
            journal);
    return MatchedStudy.of(units(frame, request, roles, rows, arms, left), set.levels(rows));
  }

  private Frame read() {
    Table table = Tables.read(source, asked, journal);
    journal.option("missing", asked.missing);
    return new Frame(source.name(), table, DecimalMark.of(table, asked, journal), asked);
  }

  private Roles roles(
      Frame frame, Request request, @Nullable Field set, @Nullable Field impliedId) {
    Roles roles =
        new Roles(
            frame.field(Objects.requireNonNull(request.treatment), "--treatment").asKey(),
            frame.fields(request.outcomes, "--outcome"),
            set,
            request.id == null ? impliedId : frame.field(request.id, "--id").asKey(),
            request.by == null ? null : frame.field(request.by, "--by").asKey());
    roles.settle(frame, journal);
    return roles;
  }

  /** Drops the rows that belong to no arm or to no study. */
  private int[] dropUnplaced(Roles roles, int[] rows, byte[] arms) {
    String reason = "missing treatment " + Text.quote(roles.treatment().name());
    int[] kept = Rows.drop(rows, row -> arms[row] == Treatment.UNKNOWN, reason, journal);
    Field by = roles.by();
    return by == null
        ? kept
        : Rows.drop(kept, by::isMissing, "missing --by value " + Text.quote(by.name()), journal);
  }

  private Units units(
      Frame frame, Request request, Roles roles, int[] rows, byte[] arms, @Nullable SetIndex sets) {
    if (rows.length == 0) {
      throw frame.fault(
          "no rows are left: "
              + journal.info(source.name()).dropped().stream()
                  .map(each -> Numbers.count(each.rows(), "row") + " (" + each.reason() + ")")
                  .collect(Collectors.joining(", "))
              + ". Check those columns.");
    }
    boolean[] treated = new boolean[rows.length];
    for (int unit = 0; unit < rows.length; unit++) {
      treated[unit] = arms[rows[unit]] == Treatment.TREATED;
    }
    List<Variable> outcomes =
        roles.outcomes().stream().map(field -> outcome(frame, field, rows)).toList();
    Units units =
        Units.of(treated)
            .withOutcomes(outcomes)
            .withFingerprints(fingerprints(frame, request, roles, rows, arms))
            .withCovariates(
                new Covariates(
                        frame,
                        roles,
                        rows,
                        treated,
                        outcomes,
                        sets == null ? SetSigns.NONE : SetSigns.of(sets, rows, treated, outcomes))
                    .choose(request, journal))
            .withLabels(labels(frame, request, roles, rows));
    return roles.by() == null ? units : units.withBy(roles.by().levels(rows));
  }

  private Variable outcome(Frame frame, Field field, int[] rows) {
    if (field.isLabelled()) {
      journal.note(
          "Used the codes of the outcome " + Text.quote(field.name()) + ", not its labels.");
    }
    return Variable.numeric(
        field.name(),
        NumericColumns.read(frame, field, rows, " An outcome must be numeric.", journal));
  }

  private List<Variable> labels(Frame frame, Request request, Roles roles, int[] rows) {
    List<Variable> labels = new ArrayList<>();
    for (Field field : frame.fields(request.labels, "--group or --exact")) {
      if (field.column() == roles.treatment().column() || roles.outcomes().contains(field)) {
        throw frame.fault(
            Text.quote(field.name())
                + " is the treatment or an outcome, so it cannot be in --group or --exact.");
      }
      Variable levels = field.levels(rows);
      CovariateTypes.warnOfLookalikes(levels, journal);
      labels.add(levels);
    }
    return labels;
  }

  private long[] fingerprints(Frame frame, Request request, Roles roles, int[] rows, byte[] arms) {
    if (roles.id() != null) {
      return Fingerprints.ofIds(roles.id(), rows);
    }
    Field set = roles.set();
    Map<Boolean, List<Field>> ofTheUnit =
        frame.named().stream()
            .collect(
                Collectors.partitioningBy(
                    field ->
                        !KnownNames.isFromMatching(field.name())
                            && (set == null || field.column() != set.column())));
    long[] hashes =
        Fingerprints.ofRows(ofTheUnit.getOrDefault(true, List.of()), rows, request.threads);
    if (set != null && !Neighbours.isFirst(frame, set)) {
      Reuse.lookForTraces(frame, roles, rows, arms, hashes, journal);
    }
    for (Field field : ofTheUnit.getOrDefault(false, List.of())) {
      Fingerprints.add(field, rows, request.threads, hashes);
    }
    return hashes;
  }

  private MatchedStudy described(MatchedStudy study) {
    return MatchedStudy.of(study.units().withInfo(journal.info(source.name())), study.sets());
  }

  private static void require(boolean condition, String remedy) {
    if (!condition) {
      throw new InvalidInputException(remedy);
    }
  }
}
