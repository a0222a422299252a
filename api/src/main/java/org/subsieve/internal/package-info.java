/** Helpers shared by Subsieve's own modules. Not public API: they may change in any release. */
@NullMarked
package org.subsieve.internal;

import org.jspecify.annotations.NullMarked;
