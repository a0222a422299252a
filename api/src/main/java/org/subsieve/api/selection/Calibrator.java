package org.subsieve.api.selection;

import org.subsieve.api.InvalidInputException;
import org.subsieve.api.Plugin;

/**
 * Adds to a screening run's selection by spending the error rate that the run left unused. The
 * method "np-cc" is the screening method "np" followed by the calibrator "cc".
 *
 * <p><b>Proof obligation.</b> The result must contain the run's selection, and keep the FDR at α
 * for all chances of a positive sign that the sensitivity model allows. The audit tests both.
 */
public interface Calibrator extends Plugin {
  /**
   * Returns the enlarged selection.
   *
   * @throws InvalidInputException with the reason, if this kind of run cannot be calibrated
   */
  Selection calibrate(ScreeningRun run);
}
