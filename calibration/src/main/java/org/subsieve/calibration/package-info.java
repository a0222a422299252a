/** Conditional calibration: spends the error rate that a screening run left unused. */
@NullMarked
package org.subsieve.calibration;

import org.jspecify.annotations.NullMarked;
