package org.subsieve.partitioners;

import org.subsieve.api.study.Variable;
import org.subsieve.internal.arrays.SharedArrays;

/** The count and the sum of residuals of each level that occurs in a sample, in level order. */
final class LevelTotals {
  final int[] codes;
  final int[] counts;
  final double[] sums;
  final int total;

  LevelTotals(Variable covariate, Sample sample) {
    int[] countOfCode = new int[covariate.levels().size()];
    double[] sumOfCode = new double[countOfCode.length];
    total = sample.size();
    tally(SharedArrays.codes(covariate), sample.sets, sample.residuals, countOfCode, sumOfCode);
    int occurring = 0;
    for (int count : countOfCode) {
      occurring += count > 0 ? 1 : 0;
    }
    codes = new int[occurring];
    counts = new int[occurring];
    sums = new double[occurring];
    for (int code = 0, level = 0; level < occurring; code++) {
      if (countOfCode[code] > 0) {
        codes[level] = code;
        counts[level] = countOfCode[code];
        sums[level++] = sumOfCode[code];
      }
    }
  }

  int size() {
    return codes.length;
  }

  private static void tally(
      int[] codes, int[] sets, double[] residuals, int[] counts, double[] sums) {
    for (int i = 0; i < sets.length; i++) {
      int code = codes[sets[i]];
      counts[code]++;
      sums[code] += residuals[i];
    }
  }
}
