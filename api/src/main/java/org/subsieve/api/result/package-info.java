/** What an analysis found, and what is needed to rerun it. */
@NullMarked
package org.subsieve.api.result;

import org.jspecify.annotations.NullMarked;
