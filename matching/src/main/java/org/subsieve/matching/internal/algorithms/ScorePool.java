package org.subsieve.matching.internal.algorithms;

import org.subsieve.internal.Indices;

/** Controls along the line of scores. Skipping the taken ones costs little, however many tie. */
final class ScorePool implements ControlPool {
  private final int[] controls;
  private final double[] controlScores;
  private final double[] treatedScores;
  private final double width;

  /** For each treated unit, the number of controls with a lower score. */
  private final int[] places;

  /** Following these from a gap between controls leads to the gap beside the next free one. */
  private final int[] upward;

  private final int[] downward;

  ScorePool(Stratum stratum) {
    controls = stratum.controls();
    controlScores = stratum.scoresOf(controls);
    treatedScores = stratum.scoresOf(stratum.treated());
    width = stratum.width();
    places = new int[treatedScores.length];
    int below = 0;
    for (int i = 0; i < places.length; i++) {
      while (below < controls.length && controlScores[below] < treatedScores[i]) {
        below++;
      }
      places[i] = below;
    }
    upward = Indices.upTo(controls.length + 1);
    downward = upward.clone();
  }

  @Override
  public int takeNearest(int treatedIndex) {
    int above = follow(upward, places[treatedIndex]);
    int below = follow(downward, places[treatedIndex]) - 1;
    double score = treatedScores[treatedIndex];
    int nearest;
    if (below < 0 && above == controls.length) {
      return NONE;
    } else if (below < 0 || above == controls.length) {
      nearest = below < 0 ? above : below;
    } else {
      double down = score - controlScores[below];
      double up = controlScores[above] - score;
      nearest = down < up || (down == up && controls[below] < controls[above]) ? below : above;
    }
    if (Math.abs(controlScores[nearest] - score) > width) {
      return NONE;
    }
    upward[nearest] = nearest + 1;
    downward[nearest + 1] = nearest;
    return controls[nearest];
  }

  private static int follow(int[] links, int start) {
    int gap = start;
    while (links[gap] != gap) {
      links[gap] = links[links[gap]];
      gap = links[gap];
    }
    return gap;
  }
}
