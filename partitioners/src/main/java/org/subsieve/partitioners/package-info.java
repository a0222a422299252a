/** Ways to divide matched sets into subgroups: trees, given columns and random groups. */
@NullMarked
package org.subsieve.partitioners;

import org.jspecify.annotations.NullMarked;
