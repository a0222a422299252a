package org.subsieve.simulation;

import java.util.Locale;
import java.util.function.Consumer;
import org.subsieve.internal.Numbers;

/** The parameters of a {@link FieldGenerator}. No instance is changed once it is shared. */
final class FieldDesign {
  int groups = 20;
  int fewestSets = 30;
  int mostSets = 30;
  int fewestUnits = 2;
  int mostUnits = 2;
  int outcomes = 1;
  double effect = 0.8;
  double affectedShare = 0.4;
  double responderShare = 1;
  double loneControlShare;
  double gamma = 1;
  double spread;
  FieldGenerator.Noise noise = FieldGenerator.Noise.NORMAL;
  FieldGenerator.Scale scale = FieldGenerator.Scale.CONTINUOUS;
  boolean worstBias;
  boolean twoSided;
  boolean covariates;

  FieldDesign with(Consumer<FieldDesign> change) {
    FieldDesign copy = new FieldDesign();
    copy.groups = groups;
    copy.fewestSets = fewestSets;
    copy.mostSets = mostSets;
    copy.fewestUnits = fewestUnits;
    copy.mostUnits = mostUnits;
    copy.outcomes = outcomes;
    copy.effect = effect;
    copy.affectedShare = affectedShare;
    copy.responderShare = responderShare;
    copy.loneControlShare = loneControlShare;
    copy.gamma = gamma;
    copy.spread = spread;
    copy.noise = noise;
    copy.scale = scale;
    copy.worstBias = worstBias;
    copy.twoSided = twoSided;
    copy.covariates = covariates;
    change.accept(copy);
    return copy;
  }

  /** Names the sizes, and whatever else departs from the plainest study. */
  String describe() {
    return "field: groups="
        + groups
        + " group-size="
        + range(fewestSets, mostSets)
        + " set-size="
        + range(fewestUnits, mostUnits)
        + " effect="
        + Numbers.exact(effect)
        + " share="
        + Numbers.exact(affectedShare)
        + " gamma="
        + Numbers.exact(gamma)
        + unless(1, "outcomes", outcomes)
        + unless(1, "responders", responderShare)
        + unless(0, "lone-controls", loneControlShare)
        + unless(0, "spread", spread)
        + unless("noise", noise, FieldGenerator.Noise.NORMAL)
        + unless("scale", scale, FieldGenerator.Scale.CONTINUOUS)
        + (worstBias ? " worst-bias" : "")
        + (twoSided ? " two-sided" : "")
        + (covariates ? " covariates" : "");
  }

  private static String range(int least, int most) {
    return least == most ? Integer.toString(least) : least + "-" + most;
  }

  private static String unless(double usual, String name, double value) {
    return value == usual ? "" : " " + name + "=" + Numbers.exact(value);
  }

  private static String unless(String name, Enum<?> value, Enum<?> usual) {
    return value == usual ? "" : " " + name + "=" + value.name().toLowerCase(Locale.ROOT);
  }
}
