/** Reaches the arrays of a study's columns without copying them. */
@NullMarked
package org.subsieve.internal.arrays;

import org.jspecify.annotations.NullMarked;
