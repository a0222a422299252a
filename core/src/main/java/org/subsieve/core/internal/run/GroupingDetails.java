package org.subsieve.core.internal.run;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.subsieve.api.result.Comparison;
import org.subsieve.api.result.Details;
import org.subsieve.api.result.Grouping;
import org.subsieve.api.result.MatchQuality;
import org.subsieve.api.result.Parts;
import org.subsieve.core.internal.effects.EffectSizes;
import org.subsieve.core.internal.effects.EffectSizes.Overall;
import org.subsieve.core.internal.grouping.GroupedCohort;
import org.subsieve.core.internal.intervals.SensitivityIntervals.Intervals;
import org.subsieve.core.internal.masking.MaskedCohort;
import org.subsieve.core.internal.options.RunOptions;
import org.subsieve.core.internal.quality.MatchAssessment;
import org.subsieve.internal.Parallel;

/** The one place where a grouping gets its {@link Details}. Nothing here affects a selection. */
final class GroupingDetails {
  private final EffectSizes effects;

  @Inject
  GroupingDetails(EffectSizes effects) {
    this.effects = effects;
  }

  /** Returns the effects in all of a cohort's data, unless they are not wanted. */
  Optional<Overall> overall(GroupedCohort grouped, RunOptions options) {
    return options.intervals
        ? Optional.of(
            effects.overall(
                grouped
                    .subgroups()
                    .whole()
                    .map(whole -> new MaskedCohort(whole, grouped.cohort().columns(), options))
                    .orElse(grouped.cohort()),
                options))
        : Optional.empty();
  }

  /** Returns the subgroups as a result shows them, with all that is known of them. */
  Grouping describe(
      GroupedCohort grouped,
      Parts parts,
      Supplier<Optional<Overall>> overall,
      Intervals known,
      List<Comparison> comparisons,
      RunOptions options) {
    // The overall effect needs only one thread, so the match is assessed meanwhile.
    RunOptions others = options.with(copy -> copy.threads = Math.max(1, options.threads - 1));
    Parallel.Both<Optional<Overall>, MatchQuality> done =
        Parallel.both(options.threads, overall, () -> MatchAssessment.of(grouped, others));
    Details details = grouped.subgroups().details();
    details = details.withParts(details.parts().orElse(parts));
    if (done.first().isPresent()) {
      details =
          details.withEffects(effects.of(grouped, done.first().get(), known, comparisons, options));
    }
    details = details.withQuality(done.second());
    return grouped.describe().withDetails(details);
  }
}
