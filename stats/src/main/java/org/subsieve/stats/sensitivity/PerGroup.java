package org.subsieve.stats.sensitivity;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.subsieve.api.masking.MaskedGroup;

/** Keeps what is worked out from a subgroup while that is in use, as every Γ asks for it again. */
final class PerGroup<T> {
  private static final int FEWEST_SETS_KEPT = 100;

  private final Map<MaskedGroup, T> kept = Collections.synchronizedMap(new WeakHashMap<>());
  private final Function<MaskedGroup, T> compute;

  /** Takes a function whose results do not refer to their subgroup. */
  PerGroup(Function<MaskedGroup, T> compute) {
    this.compute = compute;
  }

  T get(MaskedGroup group) {
    if (group.size() < FEWEST_SETS_KEPT) {
      return compute.apply(group);
    }
    T value = kept.get(group);
    if (value == null) {
      value = compute.apply(group);
      kept.put(group, value);
    }
    return value;
  }
}
