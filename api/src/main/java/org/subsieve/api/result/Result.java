package org.subsieve.api.result;

import java.util.List;
import org.subsieve.api.study.StudyInfo;

/**
 * Everything that an analysis found, with what is needed to rerun it.
 *
 * @param version the version of Subsieve that made it
 * @param options how the analysis was set up
 * @param study where the data came from
 * @param warnings what the analysis found that may mislead; the study has warnings of its own
 * @param findings one for each {@code by} value, or a single one
 */
public record Result(
    String version,
    Options options,
    StudyInfo study,
    List<String> warnings,
    List<Finding> findings) {
  /** Copies the lists. */
  public Result {
    warnings = List.copyOf(warnings);
    findings = List.copyOf(findings);
  }

  /** Returns the only finding of a study that was not split by a column. */
  public Finding finding() {
    if (findings.size() != 1) {
      throw new IllegalStateException(
          "there are " + findings.size() + " findings, one for each by value; use findings()");
    }
    return findings.get(0);
  }

  /** Returns the subgroups that the first method selected at a Γ of the grid. */
  public List<Subgroup> selected(double gamma) {
    return selected(options.methods().get(0), gamma);
  }

  /** Returns the subgroups that a method selected at a Γ of the grid. */
  public List<Subgroup> selected(String method, double gamma) {
    return finding().method(method).selected(gamma);
  }
}
