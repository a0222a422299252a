package org.subsieve.api.screening;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.Sign;

/**
 * What may be known of a subgroup at one moment of screening. Immutable.
 *
 * <p>While the subgroup is masked, so are the signs of its first sets, the representatives (Q in
 * the paper); the other signs (V) are shown. Once it is screened, everything is shown.
 */
public final class GroupView {
  private final MaskedGroup group;
  private final Sign[] signs;
  private final int representatives;
  private final int positiveFrom;
  private final Sign sign;
  private final @Nullable Candidates candidates;

  private GroupView(
      MaskedGroup group,
      Sign[] signs,
      int representatives,
      int positiveFrom,
      Sign sign,
      @Nullable Candidates candidates) {
    if (signs.length != group.size()
        || representatives < 0
        || representatives > group.informativeCount()) {
      throw new IllegalArgumentException(
          "each set needs a sign, and representatives are informative");
    }
    this.group = group;
    this.signs = signs.clone();
    this.representatives = representatives;
    this.positiveFrom = positiveFrom;
    this.sign = sign;
    this.candidates = candidates;
    if (sign == Sign.MASKED) {
      Arrays.fill(this.signs, 0, representatives, Sign.MASKED);
    }
  }

  /** Returns the view of a masked subgroup. It keeps no trace of the representatives' signs. */
  public static GroupView masked(
      MaskedGroup group,
      Sign[] signs,
      int representatives,
      int positiveFrom,
      @Nullable Candidates candidates) {
    return new GroupView(group, signs, representatives, positiveFrom, Sign.MASKED, candidates);
  }

  /** Returns the view of a screened subgroup with the given sign. */
  public static GroupView screened(
      MaskedGroup group, Sign[] signs, int representatives, int positiveFrom, Sign sign) {
    return new GroupView(group, signs, representatives, positiveFrom, sign, null);
  }

  /** Returns the sets, magnitudes and covariates. */
  public MaskedGroup group() {
    return group;
  }

  /** Returns whether the subgroup is out of the running, and so revealed. */
  public boolean isScreened() {
    return sign != Sign.MASKED;
  }

  /** Returns the subgroup's sign; {@link Sign#MASKED} until it is screened. */
  public Sign sign() {
    return sign;
  }

  /** Returns a set's sign; {@link Sign#MASKED} for a representative of a masked subgroup. */
  public Sign sign(int set) {
    return signs[set];
  }

  /** Returns the number of representatives, q. */
  public int representatives() {
    return representatives;
  }

  /** Returns how many positive representatives make the subgroup positive; q + 1 if none do. */
  public int positiveFrom() {
    return positiveFrom;
  }

  /**
   * Returns the two patterns that a masked subgroup's representatives may have, if it is graded.
   */
  public Optional<Candidates> candidates() {
    return Optional.ofNullable(candidates);
  }
}
