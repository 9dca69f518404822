/** Reads SPAN risk parameter files, and turns them into commands. SPAN is CME's trademark. */
@NullMarked
package io.novate.risk.span;

import org.jspecify.annotations.NullMarked;
