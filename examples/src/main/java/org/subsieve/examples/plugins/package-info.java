/** A plug-in of each of the four main kinds; see docs/plugins.md. */
@NullMarked
package org.subsieve.examples.plugins;

import org.jspecify.annotations.NullMarked;
