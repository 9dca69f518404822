/** The benchmark's peer. */
@NullMarked
package io.novate.bench.peer;

import org.jspecify.annotations.NullMarked;
