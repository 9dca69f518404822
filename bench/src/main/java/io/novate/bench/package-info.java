/** Benchmarks. docs/performance.md gives the method and the current figures. */
@NullMarked
package io.novate.bench;

import org.jspecify.annotations.NullMarked;
