/** Groups of options that commands in several packages share. */
@NullMarked
package io.novate.cli.options;

import org.jspecify.annotations.NullMarked;
