/** Matched sets and subgroups with their signs hidden. */
@NullMarked
package org.subsieve.api.masking;

import org.jspecify.annotations.NullMarked;
