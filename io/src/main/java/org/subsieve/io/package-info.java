/** Reads users' files into studies, and writes matched rows. Start from {@link Studies}. */
@NullMarked
package org.subsieve.io;

import org.jspecify.annotations.NullMarked;
