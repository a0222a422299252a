package org.subsieve.core.internal.grouping;

import java.util.List;
import java.util.stream.Stream;
import org.subsieve.api.Alternative;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.result.Details;

/**
 * A cohort's subgroups, and what else was settled before they are tested.
 *
 * @param partition the subgroup of each set, in the order of the cohort's layout
 * @param fixed whether they owe nothing to the outcomes of these sets, as proved intervals need
 * @param sides the one side that each one's signs are read from; empty for the analysis's
 *     alternative
 * @param directions the same, but two-sided where a p-value is to look at both
 * @param weights each one's share of the error rate, up to a factor; empty for equal shares
 * @param details what is already known of them, to which the analysis adds the rest
 */
public record Subgroups(
    Partition partition,
    boolean fixed,
    List<Alternative> sides,
    List<Alternative> directions,
    List<Double> weights,
    Details details) {
  public Subgroups {
    sides = List.copyOf(sides);
    directions = List.copyOf(directions);
    weights = List.copyOf(weights);
    if (sides.contains(Alternative.TWO_SIDED)
        || sides.size() != directions.size()
        || Stream.of(directions, weights)
            .anyMatch(list -> !list.isEmpty() && list.size() != partition.size())) {
      throw new IllegalArgumentException("give one side and one weight for each subgroup, or none");
    }
  }

  public static Subgroups of(Partition partition, boolean fixed) {
    return new Subgroups(partition, fixed, List.of(), List.of(), List.of(), Details.none());
  }
}
