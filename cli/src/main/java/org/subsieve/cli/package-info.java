/** The command line. Its options, files and exit codes are the interface; see docs/cli.md. */
@NullMarked
package org.subsieve.cli;

import org.jspecify.annotations.NullMarked;
