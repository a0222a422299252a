package org.subsieve.api.study;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.internal.Names;

/** The people or things of a study, a row for each, before or after matching. Immutable. */
public final class Units {
  private final boolean[] treated;
  private final List<Variable> outcomes;
  private final List<Variable> covariates;
  private final List<Variable> labels;
  private final @Nullable Variable by;
  private final long @Nullable [] fingerprints;
  private final StudyInfo info;

  private Units(
      boolean[] treated,
      List<Variable> outcomes,
      List<Variable> covariates,
      List<Variable> labels,
      @Nullable Variable by,
      long @Nullable [] fingerprints,
      StudyInfo info) {
    this.treated = treated;
    this.outcomes = checked(outcomes);
    this.covariates = checked(covariates);
    this.labels = checked(labels);
    this.by = by;
    this.fingerprints = fingerprints;
    this.info = info;
  }

  /** Starts from each unit's treatment. */
  public static Units of(boolean... treated) {
    return new Units(
        treated.clone(),
        List.of(),
        List.of(),
        List.of(),
        null,
        null,
        StudyInfo.inMemory(treated.length));
  }

  /** Returns these units with the given numeric outcomes, none of whose values may be missing. */
  public Units withOutcomes(List<Variable> variables) {
    for (Variable outcome : variables) {
      if (!outcome.isNumeric()) {
        throw new InvalidInputException("The outcome '" + outcome.name() + "' must be numeric.");
      }
      requireComplete(outcome);
    }
    return new Units(treated, variables, covariates, labels, by, fingerprints, info);
  }

  /** Returns these units with the covariates to match on and to form subgroups from. */
  public Units withCovariates(List<Variable> variables) {
    return new Units(treated, outcomes, variables, labels, by, fingerprints, info);
  }

  /** Returns these units with columns used only by name: given subgroups and exact matching. */
  public Units withLabels(List<Variable> variables) {
    return new Units(treated, outcomes, covariates, variables, by, fingerprints, info);
  }

  /** Returns these units split into an independent study for each value of a complete column. */
  public Units withBy(Variable variable) {
    requireComplete(checked(List.of(variable)).get(0));
    return new Units(
        treated, outcomes, covariates, labels, variable.asLevels(), fingerprints, info);
  }

  /** Returns these units with a hash of each one's id or whole row; see {@link #fingerprint}. */
  public Units withFingerprints(long[] hashes) {
    if (hashes.length != size()) {
      throw new IllegalArgumentException(hashes.length + " fingerprints for " + size() + " units");
    }
    return new Units(treated, outcomes, covariates, labels, by, hashes.clone(), info);
  }

  /** Returns these units with a record of where they came from. */
  public Units withInfo(StudyInfo newInfo) {
    return new Units(treated, outcomes, covariates, labels, by, fingerprints, newInfo);
  }

  /** Returns the number of units. */
  public int size() {
    return treated.length;
  }

  /** Returns whether a unit was treated. */
  public boolean treated(int unit) {
    return treated[unit];
  }

  /** Returns the outcomes; there may be none if the units are only to be matched. */
  public List<Variable> outcomes() {
    return outcomes;
  }

  /** Returns the covariates. */
  public List<Variable> covariates() {
    return covariates;
  }

  /** Returns the column that splits the units into independent studies, as levels. */
  public Optional<Variable> by() {
    return Optional.ofNullable(by);
  }

  /** Returns where the units came from. */
  public StudyInfo info() {
    return info;
  }

  /** Returns the label column, or else the covariate, of a name in any letter case, as levels. */
  public Variable label(String name) {
    List<Variable> all = Stream.concat(labels.stream(), covariates.stream()).toList();
    return all.stream()
        .filter(variable -> variable.name().equals(name))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(variable -> variable.name().equalsIgnoreCase(name.strip()))
                    .findFirst())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The study was loaded without a column '"
                        + name
                        + "'."
                        + Names.hint(name, all.stream().map(Variable::name).distinct().toList())))
        .asLevels();
  }

  /**
   * Returns a number that stands for a unit wherever its row is, to key random tie-breaks with.
   * Unless given, it is a hash of the unit's values. Identical units share it.
   */
  public long fingerprint(int unit) {
    if (fingerprints != null) {
      return fingerprints[unit];
    }
    long hash = treated[unit] ? 1 : 2;
    for (List<Variable> variables : List.of(outcomes, covariates, labels)) {
      for (Variable variable : variables) {
        // A level's text, unlike its code, does not depend on which other levels there are.
        long bits =
            variable.isNumeric() || variable.isMissing(unit)
                ? Double.doubleToLongBits(variable.value(unit))
                : variable.levels().get(variable.code(unit)).hashCode();
        hash = (hash ^ bits) * 0x9e3779b97f4a7c15L;
        hash = (hash ^ (hash >>> 32)) * 0xbf58476d1ce4e5b9L;
        hash ^= hash >>> 29;
      }
    }
    return hash;
  }

  private List<Variable> checked(List<Variable> variables) {
    Set<String> names = new HashSet<>();
    for (Variable variable : variables) {
      if (variable.size() != size()) {
        throw new InvalidInputException(
            "'"
                + variable.name()
                + "' has "
                + variable.size()
                + " values, but there are "
                + size()
                + " units.");
      }
      if (!names.add(variable.name())) {
        throw new InvalidInputException("'" + variable.name() + "' is given twice. Name it once.");
      }
    }
    return List.copyOf(variables);
  }

  private static void requireComplete(Variable variable) {
    for (int unit = 0; unit < variable.size(); unit++) {
      if (variable.isMissing(unit)) {
        throw new InvalidInputException(
            "'"
                + variable.name()
                + "' is missing for unit "
                + (unit + 1)
                + ". Fill it in or leave the unit out.");
      }
    }
  }
}
