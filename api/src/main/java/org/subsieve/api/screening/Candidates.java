package org.subsieve.api.screening;

import java.util.BitSet;
import org.subsieve.api.masking.Sign;

/**
 * Two patterns of signs for a masked subgroup's representatives, one of which is the truth.
 *
 * <p>One pattern makes the subgroup positive and the other negative; every set that is positive in
 * the second is positive in the first. If the subgroup has no effect, the odds on the first are at
 * most the skewness bound κ, and equal to it when hidden bias is at its worst. Immutable.
 */
public final class Candidates {
  private final BitSet ifPositive;
  private final BitSet ifNegative;

  /** Creates the pair from the indices of the positive sets in each pattern. */
  public Candidates(BitSet ifPositive, BitSet ifNegative) {
    this.ifPositive = BitSet.valueOf(ifPositive.toLongArray());
    this.ifNegative = BitSet.valueOf(ifNegative.toLongArray());
  }

  /** Returns the sign that a representative has if its subgroup's sign is the given one. */
  public Sign sign(int set, Sign groupSign) {
    return pattern(groupSign).get(set) ? Sign.POSITIVE : Sign.NEGATIVE;
  }

  /** Returns the number of positive representatives if the subgroup's sign is the given one. */
  public int positives(Sign groupSign) {
    return pattern(groupSign).cardinality();
  }

  private BitSet pattern(Sign groupSign) {
    return groupSign == Sign.POSITIVE ? ifPositive : ifNegative;
  }
}
