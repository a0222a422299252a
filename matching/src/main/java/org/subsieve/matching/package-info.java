/** Forms matched sets from unmatched units. Start from {@link org.subsieve.matching.Matching}. */
@NullMarked
package org.subsieve.matching;

import org.jspecify.annotations.NullMarked;
