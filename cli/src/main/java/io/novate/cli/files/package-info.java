/** Reads users' files into commands, finding every problem before anything is applied. */
@NullMarked
package io.novate.cli.files;

import org.jspecify.annotations.NullMarked;
