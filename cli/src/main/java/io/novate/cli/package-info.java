/** The {@code novate} command. */
@NullMarked
package io.novate.cli;

import org.jspecify.annotations.NullMarked;
