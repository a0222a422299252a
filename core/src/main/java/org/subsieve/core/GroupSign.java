package org.subsieve.core;

import org.subsieve.api.masking.Sign;
import org.subsieve.api.screening.GroupView;

/**
 * A subgroup's secret sign, and what is shown of it until it is screened.
 *
 * @param masked the view while it is masked; it is never shown if the sign is none
 */
@SuppressWarnings("ArrayRecordComponent") // Private to this package, and never compared.
record GroupSign(Sign sign, GroupView masked, Sign[] setSigns) {
  GroupView revealed() {
    return GroupView.screened(
        masked.group(), setSigns, masked.representatives(), masked.positiveFrom(), sign);
  }
}
