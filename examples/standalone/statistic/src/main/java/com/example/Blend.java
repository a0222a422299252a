package com.example;

import java.util.List;
import org.subsieve.api.Setting;
import org.subsieve.api.Settings;
import org.subsieve.api.masking.MagnitudeStatistic;
import org.subsieve.api.masking.MaskedSet;

/** The NP magnitude, plus a share of the set's range. */
public record Blend(double share) implements MagnitudeStatistic {
  private static final Setting<Double> SHARE =
      Setting.decimal("share", "The weight of the range.")
          .requiring(share -> share >= 0, "at least 0")
          .withDefault(0.5);

  public Blend() {
    this(SHARE.defaultValue().orElseThrow());
  }

  @Override
  public String name() {
    return "blend";
  }

  @Override
  public String description() {
    return "The NP magnitude, plus a share of the set's range.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SHARE);
  }

  @Override
  public Blend withSettings(Settings settings) {
    return new Blend(settings.get(SHARE));
  }

  @Override
  public double magnitude(MaskedSet set) {
    return set.gap() + share * (set.score(1) - set.score(set.size()));
  }
}
