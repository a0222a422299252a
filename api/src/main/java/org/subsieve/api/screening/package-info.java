/** The parts of the screening loop: sign designs, scorers and FDP estimators. */
@NullMarked
package org.subsieve.api.screening;

import org.jspecify.annotations.NullMarked;
