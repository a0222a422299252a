/** Units and matched sets as they enter an analysis. No plug-in is given a whole study. */
@NullMarked
package org.subsieve.api.study;

import org.jspecify.annotations.NullMarked;
