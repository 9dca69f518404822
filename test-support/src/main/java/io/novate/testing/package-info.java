/** Helpers that the tests of several modules share. */
@NullMarked
package io.novate.testing;

import org.jspecify.annotations.NullMarked;
