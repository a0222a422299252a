package org.subsieve.api.result;

import java.util.List;
import org.subsieve.api.Alternative;
import org.subsieve.api.masking.Sign;
import org.subsieve.api.selection.PValue;

/**
 * What one run says of one subgroup.
 *
 * @param selected whether it was selected
 * @param direction the direction of the run that selected it, or else the one that the data favour;
 *     two-sided if the method does not tell, or selected it in both
 * @param sign its sign in the screening; for other methods, that of its sets' summed signed gaps
 * @param magnitude its magnitude by the method's statistic
 * @param pValue its unadjusted sensitivity p-value; twice the smaller one if two-sided
 * @param intervals a sensitivity interval for each outcome; empty unless they were computed
 * @param stability its descriptive selection frequency over seeds; NaN unless asked for
 */
public record Verdict(
    boolean selected,
    Alternative direction,
    Sign sign,
    double magnitude,
    PValue pValue,
    List<Interval> intervals,
    double stability) {
  /** Copies the list. */
  public Verdict {
    intervals = List.copyOf(intervals);
  }
}
