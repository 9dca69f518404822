/** Runs exchange-core, the open-source matching engine with which the benchmark compares Novate. */
@NullMarked
package io.novate.bench.peer;

import org.jspecify.annotations.NullMarked;
