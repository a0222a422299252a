package org.subsieve.api.partition;

import org.subsieve.api.Plugin;

/**
 * Divides matched sets into subgroups, from their covariates and magnitudes.
 *
 * <p>It may overfit as much as it likes: the argument holds no sign, so any function of it keeps
 * the guarantee.
 */
public interface Partitioner extends Plugin {
  /** Returns subgroups that hold every set exactly once. */
  Partition partition(PartitionInput input);
}
