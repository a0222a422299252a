package org.subsieve.core;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.subsieve.api.InvalidInputException;
import org.subsieve.api.Plugin;
import org.subsieve.api.screening.ScreeningRecipe;
import org.subsieve.api.selection.Calibrator;
import org.subsieve.api.selection.ScreeningMethod;
import org.subsieve.api.selection.Selection;
import org.subsieve.api.selection.SelectionMethod;
import org.subsieve.api.selection.SelectionProblem;
import org.subsieve.internal.Names;

/** A method as the user names it: a selection method, perhaps followed by a calibrator. */
record Procedure(String name, SelectionMethod method, @Nullable Calibrator calibrator) {
  static Procedure named(String name, Wiring wiring) {
    Map<String, Plugin> methods = wiring.catalog().of(PluginKind.METHOD);
    if (methods.containsKey(name)) {
      return new Procedure(
          name, wiring.byName(PluginKind.METHOD, SelectionMethod.class, name), null);
    }
    Set<String> known = new TreeSet<>(methods.keySet());
    for (String base : methods.keySet()) {
      for (String calibrator : wiring.catalog().of(PluginKind.CALIBRATOR).keySet()) {
        if (name.equals(base + "-" + calibrator)) {
          SelectionMethod method = wiring.byName(PluginKind.METHOD, SelectionMethod.class, base);
          if (!(method instanceof ScreeningMethod)) {
            throw new InvalidInputException(
                "'"
                    + name
                    + "' is not possible: calibration builds on the screening loop, which "
                    + base
                    + " does not use. Use "
                    + base
                    + " alone, or np-"
                    + calibrator
                    + ".");
          }
          return new Procedure(
              name, method, wiring.byName(PluginKind.CALIBRATOR, Calibrator.class, calibrator));
        }
        if (methods.get(base) instanceof PaperMethod) {
          known.add(base + "-" + calibrator);
        }
      }
    }
    throw new InvalidInputException(
        "There is no method named '" + name + "'." + Names.hint(name, known));
  }

  Optional<ScreeningRecipe> recipe() {
    return method instanceof ScreeningMethod screening
        ? Optional.of(screening.recipe())
        : Optional.empty();
  }

  Selection select(SelectionProblem problem) {
    Selection selection =
        calibrator == null
            ? method.select(problem)
            : calibrator.calibrate(problem.screen(recipe().orElseThrow()));
    int groups = problem.groups().size();
    if (selection.selected().length() > groups
        || (!selection.signs().isEmpty() && selection.signs().size() != groups)) {
      throw new InvalidInputException(
          "The method '"
              + name
              + "' answered for other subgroups than the "
              + groups
              + " it was given.");
    }
    return selection;
  }
}
