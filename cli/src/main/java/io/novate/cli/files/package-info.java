/** Parses input files into commands, and finds every problem before anything is applied. */
@NullMarked
package io.novate.cli.files;

import org.jspecify.annotations.NullMarked;
