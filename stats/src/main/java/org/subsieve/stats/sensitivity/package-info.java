/** Tests of one subgroup under Rosenbaum's sensitivity model. */
@NullMarked
package org.subsieve.stats.sensitivity;

import org.jspecify.annotations.NullMarked;
