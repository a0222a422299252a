package org.subsieve.api.selection;

import org.subsieve.api.screening.ScreeningRecipe;

/** A method that is a recipe for the screening loop. It can be calibrated and run interactively. */
public interface ScreeningMethod extends SelectionMethod {
  /** Returns the parts to screen with. */
  ScreeningRecipe recipe();

  @Override
  default Selection select(SelectionProblem problem) {
    return problem.screen(recipe()).selection();
  }
}
