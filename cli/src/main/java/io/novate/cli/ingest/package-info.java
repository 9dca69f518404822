/** The {@code run} and {@code send} commands, which apply files of commands locally or through a server. */
@NullMarked
package io.novate.cli.ingest;

import org.jspecify.annotations.NullMarked;
