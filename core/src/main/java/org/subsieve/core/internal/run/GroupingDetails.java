package org.subsieve.core.internal.run;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.subsieve.api.result.Comparison;
import org.subsieve.api.result.Details;
import org.subsieve.api.result.Grouping;
import org.subsieve.api.result.MatchQuality;
import org.subsieve.api.result.Parts;
import org.subsieve.core.internal.effects.EffectSizes;
import org.subsieve.core.internal.effects.EffectSizes.Overall;
import org.subsieve.core.internal.grouping.GroupedCohort;
import org.subsieve.core.internal.grouping.Grouper;
import org.subsieve.core.internal.intervals.SensitivityIntervals.Intervals;
import org.subsieve.core.internal.masking.MaskedCohort;
import org.subsieve.core.internal.options.RunOptions;

/** The one place where a grouping gets its {@link Details}. Nothing here affects a selection. */
final class GroupingDetails {
  private final EffectSizes effects;

  @Inject
  GroupingDetails(EffectSizes effects) {
    this.effects = effects;
  }

  /** Returns the effects in all of a cohort's data, unless they are not wanted. */
  Optional<Overall> overall(MaskedCohort cohort, Grouper grouper, RunOptions options) {
    return options.intervals
        ? Optional.of(
            effects.overall(
                grouper
                    .whole(cohort)
                    .map(whole -> new MaskedCohort(whole, cohort.columns(), options))
                    .orElse(cohort),
                options))
        : Optional.empty();
  }

  /** Returns the subgroups as a result shows them, with all that is known of them. */
  Grouping describe(
      GroupedCohort grouped,
      Parts parts,
      Optional<Overall> overall,
      MatchQuality quality,
      Intervals known,
      List<Comparison> comparisons,
      RunOptions options) {
    Details details = grouped.subgroups().details();
    details = details.withParts(details.parts().orElse(parts));
    if (overall.isPresent()) {
      details =
          details.withEffects(effects.of(grouped, overall.get(), known, comparisons, options));
    }
    details = details.withQuality(quality);
    return grouped.describe().withDetails(details);
  }
}
