/** What every plug-in shares: names, settings, keyed randomness and errors. */
@NullMarked
package org.subsieve.api;

import org.jspecify.annotations.NullMarked;
