package org.subsieve.stats.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.SubgroupTest;
import org.subsieve.internal.Numbers;

/**
 * Divides each set's scores into an upper and a lower group, and asks whether the lone unit is on
 * the side that an effect would put it. With j of n units on that side, the chance is at most
 * jΓ/(jΓ + n − j), so a treated unit that tops three controls says more than one that tops one.
 *
 * <p>Sets are weighted by the rank of the distance between their groups' means. For a 0/1 outcome
 * this is the exact Mantel–Haenszel test.
 */
final class UpperGroups implements SubgroupTest.Prepared {
  private static final int STEPS = 16;

  private final MaskedGroup group;
  private final List<Division> divisions = new ArrayList<>();
  private final int[] weights;
  private final FourierTail tail;

  /** A set's {@code upper} highest scores, whose mean is so far above that of the others. */
  private record Division(int set, int upper, double distance) {}

  private record Kind(long weight, double odds) {}

  UpperGroups(MaskedGroup group, double gamma) {
    this.group = group;
    for (int set = 0; set < group.size(); set++) {
      Division widest = widest(set, group.sets().get(set));
      if (widest.upper() > 0) {
        divisions.add(widest);
      }
    }
    MidRanks ranks = MidRanks.of(divisions.stream().mapToDouble(Division::distance).toArray());
    weights = ranks.ties().size() == 1 ? ranks.inSteps(1).bySet() : ranks.inSteps(STEPS).bySet();
    Map<Kind, Integer> counts =
        new TreeMap<>(Comparator.comparingLong(Kind::weight).thenComparingDouble(Kind::odds));
    for (int i = 0; i < weights.length; i++) {
      MaskedSet set = group.sets().get(divisions.get(i).set());
      int favoured =
          set.hasLoneControl() ? set.size() - divisions.get(i).upper() : divisions.get(i).upper();
      counts.merge(
          new Kind(weights[i], gamma * favoured / (set.size() - favoured)), 1, Integer::sum);
    }
    tail =
        new FourierTail(
            counts.entrySet().stream()
                .map(
                    kind ->
                        new FourierTail.Coins(
                            kind.getKey().weight(), kind.getValue(), kind.getKey().odds()))
                .toList());
  }

  @Override
  public PValue pValue(Sign[] signs) {
    long against = 0;
    for (int i = 0; i < weights.length; i++) {
      Division division = divisions.get(i);
      MaskedSet set = group.sets().get(division.set());
      // A set with no sign has the same score at both of its ranks.
      boolean upper = set.loneRank(signs[division.set()]) <= division.upper();
      against += upper == set.hasLoneControl() ? weights[i] : 0;
    }
    return new PValue(tail.atMost(against), true);
  }

  /** Returns the division with the largest sum of squares between groups; none parts a tie. */
  private static Division widest(int index, MaskedSet set) {
    int size = set.size();
    double total = 0;
    for (int rank = 1; rank < size; rank++) {
      total += set.difference(rank, size) / size;
    }
    Division widest = new Division(index, 0, 0);
    double largest = 0;
    double above = 0;
    for (int upper = 1; upper < size; upper++) {
      above += set.difference(upper, size) / size;
      double distance = (above / upper - (total - above) / (size - upper)) * size;
      double spread = distance * Math.sqrt((double) upper * (size - upper));
      if (set.difference(upper, upper + 1) > 0 && spread > largest * (1 + 1e-9)) {
        largest = spread;
        widest = new Division(index, upper, Numbers.withoutRoundingNoise(distance, 100 * distance));
      }
    }
    return widest;
  }
}
