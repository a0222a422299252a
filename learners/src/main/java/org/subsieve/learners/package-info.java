/** Semi-supervised scorers that learn from covariates with Weka, which is licensed under GPL-3. */
@NullMarked
package org.subsieve.learners;

import org.jspecify.annotations.NullMarked;
