package org.subsieve.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.study.Variable;
import org.subsieve.internal.Names;
import org.subsieve.internal.Parallel;

/** Chooses the covariates, keeping out whatever could give away the treatment or an outcome. */
final class Covariates {
  private static final String IDENTIFIER = "looks like an identifier";
  private static final int FEWEST_TO_JUDGE = 20;

  private final Frame frame;
  private final Roles roles;
  private final int[] rows;
  private final boolean[] treated;
  private final List<Variable> outcomes;
  private final SetSigns signs;

  /** A column's covariate, or else the reason why it is none. */
  private record Choice(@Nullable Variable variable, String reason, Journal remarks) {}

  Covariates(
      Frame frame,
      Roles roles,
      int[] rows,
      boolean[] treated,
      List<Variable> outcomes,
      SetSigns signs) {
    this.signs = signs;
    this.frame = frame;
    this.roles = roles;
    this.rows = rows;
    this.treated = treated;
    this.outcomes = outcomes;
  }

  List<Variable> choose(Request request, Journal journal) {
    CovariateTypes types = new CovariateTypes(frame, request, rows, journal);
    boolean named = !request.covariates.isEmpty();
    List<Field> fields =
        named
            ? frame.fields(request.covariates, "--covariates")
            : frame.named().stream().filter(field -> roles.flagsOf(field).isEmpty()).toList();
    List<Field> fromMatching =
        frame.named().stream()
            .filter(
                field -> KnownNames.isFromMatching(field.name()) || !roles.flagsOf(field).isEmpty())
            .toList();
    List<Choice> choices =
        Parallel.map(
            fields.size(),
            request.threads,
            index ->
                named
                    ? accept(fields.get(index), types)
                    : judge(fields.get(index), types, fromMatching, request.wide.size()));
    List<Variable> chosen = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (int index = 0; index < fields.size(); index++) {
      Choice choice = choices.get(index);
      if (choice.variable() == null) {
        leftOut.add(Text.shorten(fields.get(index).name()) + " (" + choice.reason() + ")");
      } else {
        chosen.add(choice.variable());
        journal.addRemarks(choice.remarks());
      }
    }
    List<String> names = chosen.stream().map(Variable::name).toList();
    journal.option("covariates", names);
    if (!named) {
      journal.note(
          names.isEmpty()
              ? "No column can serve as a covariate."
              : "Took as covariates: "
                  + Names.list(names, 50)
                  + ". They must all precede treatment; otherwise choose with --covariates.");
    }
    if (!leftOut.isEmpty()) {
      journal.note("Left out of the covariates: " + Names.list(leftOut, 50) + ".");
    }
    return chosen;
  }

  private Choice accept(Field field, CovariateTypes types) {
    List<String> flags = roles.flagsOf(field);
    boolean psmatchCopy =
        roles.outcomes().stream()
            .anyMatch(each -> field.name().equalsIgnoreCase("_" + each.name()));
    if (psmatchCopy || flags.contains("--treatment") || flags.contains("--outcome")) {
      throw frame.fault(
          Text.quote(field.name())
              + (psmatchCopy
                  ? " is psmatch2's copy of the outcome"
                  : " is given as " + flags.get(0))
              + ", so it cannot be a covariate. Take it out of --covariates.");
    }
    if (!types.isDeclared(field) && Dates.areAllOf(field, rows)) {
      throw frame.fault(
          "the covariate "
              + Text.quote(field.name())
              + " holds dates. Turn them into numbers, such as years, or name it in --categorical"
              + " to make each date a level.");
    }
    Journal remarks = new Journal();
    Variable variable = types.build(field, remarks);
    leak(variable)
        .ifPresent(
            reason ->
                remarks.warn(
                    "The covariate "
                        + Text.quote(field.name())
                        + " "
                        + reason
                        + ". Unless it precedes treatment, the guarantee fails: take it out of"
                        + " --covariates."));
    return new Choice(variable, "", remarks);
  }

  private Choice judge(Field field, CovariateTypes types, List<Field> fromMatching, int wideUnits) {
    Journal remarks = new Journal();
    boolean declared = types.isDeclared(field);
    if (KnownNames.isFromMatching(field.name())) {
      return new Choice(null, "named like the output of matching", remarks);
    }
    if (!declared && KnownNames.isIdentifier(field.name())) {
      return new Choice(null, IDENTIFIER, remarks);
    }
    if (wideUnits > 0 && WideLayout.describesOneUnit(field.name(), frame, wideUnits)) {
      return new Choice(null, "describes one unit of the set", remarks);
    }
    if (!declared && Dates.areAllOf(field, rows)) {
      return new Choice(null, "holds dates", remarks);
    }
    if (!declared && isFreeText(field)) {
      return new Choice(null, IDENTIFIER, remarks);
    }
    // Looking the name up refuses it if it is repeated.
    Variable variable = types.build(frame.field(field.name(), "--covariates"), remarks);
    Optional<String> reason =
        isConstant(variable)
            ? Optional.of("does not vary")
            : !declared && isIdentifier(variable)
                ? Optional.of(IDENTIFIER)
                : leak(variable).or(() -> copy(field, fromMatching));
    return new Choice(reason.isPresent() ? null : variable, reason.orElse(""), remarks);
  }

  private Optional<String> leak(Variable variable) {
    if (Copies.revealsTreatment(variable, treated)) {
      return Optional.of("tells who was treated");
    }
    return outcomes.stream()
        .filter(outcome -> Copies.repeatsOutcome(variable, outcome))
        .map(outcome -> "repeats the outcome " + Text.quote(outcome.name()))
        .findFirst()
        .or(
            () ->
                signs.areRevealedBy(variable)
                    ? Optional.of("tells which arm of a set has the higher outcome")
                    : Optional.empty());
  }

  private Optional<String> copy(Field field, List<Field> originals) {
    IntToDoubleFunction values = unit -> field.number(rows[unit]);
    for (Field original : originals) {
      IntToDoubleFunction same = unit -> original.number(rows[unit]);
      IntToDoubleFunction logit =
          unit -> StrictMath.log(same.applyAsDouble(unit) / (1 - same.applyAsDouble(unit)));
      if (Copies.areEqual(rows.length, values, same)
          || (KnownNames.isScore(original.name()) && Copies.areEqual(rows.length, values, logit))
          || Arrays.stream(rows).allMatch(row -> field.text(row).equals(original.text(row)))) {
        return Optional.of("repeats " + Text.quote(original.name()));
      }
    }
    return Optional.empty();
  }

  /** Spares sorting millions of names into levels, only to find that they are an identifier. */
  private boolean isFreeText(Field field) {
    if (rows.length < FEWEST_TO_JUDGE || 2L * field.column().textCount() <= rows.length) {
      return false;
    }
    BitSet words = new BitSet();
    for (int row : rows) {
      long cell = field.column().cell(row);
      if (Cell.isStoredText(cell)
          && !field.isMissingCell(cell)
          && Double.isNaN(field.numberOf(cell))) {
        words.set(Cell.index(cell));
      }
    }
    return 2L * words.cardinality() > rows.length
        && words.stream()
            .noneMatch(index -> NumberText.looksNumeric(field.column().storedText(index)));
  }

  private static boolean isConstant(Variable variable) {
    return IntStream.range(0, variable.size())
        .allMatch(unit -> Double.compare(variable.value(unit), variable.value(0)) == 0);
  }

  /** Text that seldom repeats, or whole numbers that avoid repeating more than chance allows. */
  private static boolean isIdentifier(Variable variable) {
    int size = variable.size();
    if (!variable.isNumeric()) {
      int levels = variable.levels().size();
      return size < FEWEST_TO_JUDGE ? levels == size && size > 2 : 2L * levels > size;
    }
    LongIndex seen = new LongIndex();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int unit = 0; unit < size; unit++) {
      double value = variable.value(unit);
      if (value != Math.rint(value) || seen.add((long) value) != unit) {
        return false;
      }
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    double expectedRepeats = size * (size - 1.0) / 2 / (most - least + 1);
    return expectedRepeats > 5 || least >= 1e6 || (least <= 1 && most - least + 1 == size);
  }
}
