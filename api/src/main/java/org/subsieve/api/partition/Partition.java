package org.subsieve.api.partition;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Subgroups of matched sets, each with an identifier and a rule. Immutable. */
public final class Partition {
  /** The subgroup index of a set that belongs to none. */
  public static final int LEFT_OUT = -1;

  private final List<String> ids;
  private final List<Rule> rules;
  private final int[] subgroupOfSet;

  private Partition(List<String> ids, List<Rule> rules, int[] subgroupOfSet) {
    this.ids = List.copyOf(ids);
    this.rules = List.copyOf(rules);
    this.subgroupOfSet = subgroupOfSet.clone();
    if (ids.size() != rules.size() || Set.copyOf(ids).size() != ids.size()) {
      throw new IllegalArgumentException("each subgroup needs an identifier of its own");
    }
    boolean[] occupied = new boolean[rules.size() + 1];
    for (int subgroup : this.subgroupOfSet) {
      if (subgroup < LEFT_OUT || subgroup >= occupied.length - 1) {
        throw new IllegalArgumentException("there is no rule for subgroup index " + subgroup);
      }
      occupied[subgroup + 1] = true;
    }
    for (int subgroup = 0; subgroup < rules.size(); subgroup++) {
      if (!occupied[subgroup + 1]) {
        throw new IllegalArgumentException(
            "no set is in the subgroup '" + rules.get(subgroup) + "'");
      }
    }
  }

  /**
   * Returns subgroups numbered from 1, given each set's index into the rules. None may be empty.
   */
  public static Partition of(List<Rule> rules, int[] subgroupOfSet) {
    return new Partition(
        IntStream.rangeClosed(1, rules.size()).mapToObj(Integer::toString).toList(),
        rules,
        subgroupOfSet);
  }

  /** Returns these subgroups under other, distinct, identifiers. */
  public Partition withIds(List<String> newIds) {
    return new Partition(newIds, rules, subgroupOfSet);
  }

  /** Returns the number of subgroups. */
  public int size() {
    return rules.size();
  }

  /** Returns the subgroups' identifiers. */
  public List<String> ids() {
    return ids;
  }

  /** Returns the subgroups' rules. */
  public List<Rule> rules() {
    return rules;
  }

  /** Returns the number of sets, left-out ones included. */
  public int setCount() {
    return subgroupOfSet.length;
  }

  /** Returns the index of a set's subgroup, or {@link #LEFT_OUT}. */
  public int subgroupOf(int set) {
    return subgroupOfSet[set];
  }
}
