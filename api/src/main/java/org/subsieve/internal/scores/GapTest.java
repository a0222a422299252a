package org.subsieve.internal.scores;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.subsieve.api.selection.PValue;
import org.subsieve.api.selection.SubgroupTest;

/**
 * A shortcut for a built-in test that needs nothing of a set but its gap and its sign. It gives the
 * test's own p-values without an object for each set, and reads the signs once for all Γ.
 *
 * <p>A test offers it through its inversion, so that the test's public type does not show it.
 */
public interface GapTest {
  /** Returns a test's shortcut, if it has one. */
  static Optional<GapTest> of(SubgroupTest test) {
    return test.inversion().orElse(null) instanceof GapTest shortcut && shortcut.standsFor(test)
        ? Optional.of(shortcut)
        : Optional.empty();
  }

  /** Returns false for a test that only borrows the inversion. */
  boolean standsFor(SubgroupTest test);

  /** Returns the p-value at any Γ, given each set's sign times its gap. */
  DoubleFunction<PValue> pValues(double[] signedGaps);
}
