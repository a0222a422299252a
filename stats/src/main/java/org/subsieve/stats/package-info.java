/** Magnitude statistics and FDP estimators. Classes are public only for ServiceLoader. */
@NullMarked
package org.subsieve.stats;

import org.jspecify.annotations.NullMarked;
