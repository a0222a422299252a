/** Selection methods built on each subgroup's p-value. */
@NullMarked
package org.subsieve.baselines;

import org.jspecify.annotations.NullMarked;
