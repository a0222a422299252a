package org.subsieve.baselines;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.subsieve.api.KeyedRandom;
import org.subsieve.api.masking.MaskedGroup;
import org.subsieve.api.masking.MaskedSet;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.ScreeningRecipe;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.ScreeningRun;
import org.subsieve.api.selection.SelectionProblem;

/** A problem that is only its p-values, by subgroup and outcome. */
record GivenPValues(double alpha, List<double[]> values, boolean exact)
    implements SelectionProblem {
  static GivenPValues of(double alpha, double... values) {
    return new GivenPValues(
        alpha, Arrays.stream(values).mapToObj(p -> new double[] {p}).toList(), true);
  }

  @Override
  public double gamma() {
    return 1;
  }

  @Override
  public List<MaskedGroup> groups() {
    return Collections.nCopies(values.size(), MaskedGroup.of(List.of(MaskedSet.of(1, 1, 0))));
  }

  @Override
  public PValue pValue(int group) {
    return pValuesByOutcome(group).get(0);
  }

  @Override
  public List<PValue> pValuesByOutcome(int group) {
    return Arrays.stream(values.get(group)).mapToObj(p -> new PValue(p, exact)).toList();
  }

  @Override
  public Sign[] signs(int group) {
    throw new AssertionError("a baseline reads only p-values");
  }

  @Override
  public ScreeningRun screen(ScreeningRecipe recipe) {
    throw new AssertionError("a baseline reads only p-values");
  }

  @Override
  public KeyedRandom random() {
    throw new AssertionError("a baseline reads only p-values");
  }
}
