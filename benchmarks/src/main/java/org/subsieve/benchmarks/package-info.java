/** Times Subsieve beside R. Run it with {@code benchmarks/run}. */
@NullMarked
package org.subsieve.benchmarks;

import org.jspecify.annotations.NullMarked;
