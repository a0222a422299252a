/**
 * The {@link org.subsieve.core.Analysis} entry point, and the machinery that keeps signs masked.
 */
@NullMarked
package org.subsieve.core;

import org.jspecify.annotations.NullMarked;
