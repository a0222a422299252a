package org.subsieve.api.screening;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;

/** Names the parts of one screening procedure. Immutable. */
public final class ScreeningRecipe {
  private final String signDesign;
  private final @Nullable String magnitude;
  private final double sizeWeight;
  private final double keepFraction;

  private ScreeningRecipe(
      String signDesign, @Nullable String magnitude, double sizeWeight, double keepFraction) {
    this.signDesign = signDesign;
    this.magnitude = magnitude;
    this.sizeWeight = sizeWeight;
    this.keepFraction = keepFraction;
  }

  /** Returns screening with the named sign design, and the analysis's magnitude and scorer. */
  public static ScreeningRecipe of(String signDesign) {
    return new ScreeningRecipe(signDesign, null, 0, 1);
  }

  /** Returns this recipe with the named magnitude statistic in place of the analysis's. */
  public ScreeningRecipe withMagnitude(String name) {
    return new ScreeningRecipe(signDesign, name, sizeWeight, keepFraction);
  }

  /** Returns this recipe with each subgroup's magnitude multiplied by its size to the power b. */
  public ScreeningRecipe withSizeWeight(double power) {
    return new ScreeningRecipe(signDesign, magnitude, power, keepFraction);
  }

  /** Returns this recipe with each negative subgroup staying masked at the start with chance γ. */
  public ScreeningRecipe withKeepFraction(double fraction) {
    if (!(fraction > 0 && fraction <= 1)) {
      throw new InvalidInputException(
          "The keep fraction must be above 0 and at most 1, but is " + fraction + ".");
    }
    return new ScreeningRecipe(signDesign, magnitude, sizeWeight, fraction);
  }

  /** Returns the sign design's name. */
  public String signDesign() {
    return signDesign;
  }

  /** Returns the magnitude statistic's name, if the recipe has one of its own. */
  public Optional<String> magnitude() {
    return Optional.ofNullable(magnitude);
  }

  /** Returns the size weight b; 0 unless set. */
  public double sizeWeight() {
    return sizeWeight;
  }

  /** Returns the keep fraction γ; 1 unless set. */
  public double keepFraction() {
    return keepFraction;
  }
}
