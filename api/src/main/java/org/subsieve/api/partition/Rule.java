package org.subsieve.api.partition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Describes a subgroup. Its {@code toString} is the simplified rule, such as "30 &lt; age ≤ 45 and
 * sex = F".
 *
 * @param path the conditions from the root of a tree to the subgroup, all of which hold
 * @param label words for a subgroup that no conditions describe; otherwise empty
 */
public record Rule(List<Condition> path, String label) {
  /** Copies the list. */
  public Rule {
    path = List.copyOf(path);
  }

  /** Returns the rule that all of these conditions hold; with none, the whole study. */
  public static Rule of(List<? extends Condition> path) {
    return new Rule(List.copyOf(path), "");
  }

  /** Returns a rule that is only a description, such as "random group 3". */
  public static Rule labelled(String label) {
    return new Rule(List.of(), label);
  }

  /** Returns one condition for each covariate, in order of first use. */
  public List<Condition> conditions() {
    Map<String, Condition> merged = new LinkedHashMap<>();
    for (Condition condition : path) {
      Condition earlier = merged.get(condition.covariate());
      merged.put(condition.covariate(), earlier == null ? condition : both(earlier, condition));
    }
    return List.copyOf(merged.values());
  }

  @Override
  public String toString() {
    if (!label.isEmpty()) {
      return label;
    }
    StringJoiner text = new StringJoiner(" and ").setEmptyValue("all sets");
    for (Condition condition : conditions()) {
      text.add(condition.toString());
    }
    return text.toString();
  }

  private static Condition both(Condition first, Condition second) {
    boolean missing = first.includesMissing() && second.includesMissing();
    if (first instanceof Condition.Range a && second instanceof Condition.Range b) {
      return new Condition.Range(
          a.covariate(), Math.max(a.above(), b.above()), Math.min(a.atMost(), b.atMost()), missing);
    }
    if (first instanceof Condition.Levels a && second instanceof Condition.Levels b) {
      List<String> shared = new ArrayList<>(a.levels());
      shared.retainAll(new HashSet<>(b.levels()));
      return new Condition.Levels(a.covariate(), shared, missing);
    }
    throw new IllegalArgumentException(
        first.covariate() + " is used both as a number and as levels");
  }
}
