/**
 * Simulated studies, replicated experiments and the validity audit. Start from {@link
 * org.subsieve.simulation.Experiment} or {@link org.subsieve.simulation.Audit}.
 */
@NullMarked
package org.subsieve.simulation;

import org.jspecify.annotations.NullMarked;
