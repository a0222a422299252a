/** Subgroups and the rules that describe them. */
@NullMarked
package org.subsieve.api.partition;

import org.jspecify.annotations.NullMarked;
