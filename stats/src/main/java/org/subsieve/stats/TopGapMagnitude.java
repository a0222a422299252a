package org.subsieve.stats;

import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedSet;

/** The paper's TopGap magnitude, after Gimenez and Zou (2019). */
public final class TopGapMagnitude implements MagnitudeStatistic {
  @Override
  public String name() {
    return "topgap";
  }

  @Override
  public String description() {
    return "The highest score minus the second highest.";
  }

  @Override
  public double magnitude(MaskedSet set) {
    return set.difference(1, 2);
  }
}
