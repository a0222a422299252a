package org.subsieve.simulation;

import java.util.Locale;
import org.subsieve.core.PluginKind;

/**
 * One finding of an audit.
 *
 * @param kind the kind of plug-in
 * @param plugin its name
 * @param property what was checked, such as "determinism" or "fdr"
 * @param status how it went
 * @param detail what was seen; for a failure, where to see it again
 */
public record Check(PluginKind kind, String plugin, String property, Status status, String detail) {
  /** How a check went, from best to worst. */
  public enum Status {
    /** There was nothing to check. */
    SKIPPED,
    /** No fault was found. */
    PASSED,
    /** The FDR exceeded α, where the plug-in does not claim otherwise. */
    EXCUSED,
    /** A fault was found. */
    FAILED;

    /** Returns the word used in output. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public String toString() {
    return kind.label() + " " + plugin + ", " + property + " " + status.label() + ": " + detail;
  }
}
