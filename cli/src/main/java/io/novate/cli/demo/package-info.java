/** The {@code demo} command and the market that it generates. */
@NullMarked
package io.novate.cli.demo;

import org.jspecify.annotations.NullMarked;
