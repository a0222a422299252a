/** Selection methods, subgroup tests and calibrators. */
@NullMarked
package org.subsieve.api.selection;

import org.jspecify.annotations.NullMarked;
