/** Sign designs and the scorers that go with them. Classes are public only for ServiceLoader. */
@NullMarked
package org.subsieve.stats.signs;

import org.jspecify.annotations.NullMarked;
