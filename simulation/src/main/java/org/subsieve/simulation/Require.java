package org.subsieve.simulation;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.subsieve.api.InvalidInputException;
import org.subsieve.core.Analysis;
import org.subsieve.internal.Numbers;

/** Checks arguments that come from users. */
final class Require {
  private Require() {}

  static void that(boolean condition, String message) {
    if (!condition) {
      throw new InvalidInputException(message);
    }
  }

  static void between(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InvalidInputException(
          what
              + " must be from "
              + Numbers.exact(least)
              + " to "
              + Numbers.exact(most)
              + ", but is "
              + Numbers.exact(value)
              + ".");
    }
  }

  static void outcomes(int count) {
    between("The number of outcomes (--outcomes)", count, 1, 100);
  }

  static void effect(double size) {
    between("The effect (--effect)", size, 0, 100);
  }

  static void gamma(double gamma) {
    between("Γ (--gamma, --bias)", gamma, 1, Analysis.MAX_GAMMA);
  }

  static void distinct(String what, Stream<String> names) {
    Set<String> seen = new HashSet<>();
    names.forEach(
        name ->
            that(
                seen.add(name),
                "Two " + what + " are named '" + name + "'. Rename or remove one."));
  }
}
