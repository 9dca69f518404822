/** Portfolio margin by the published SPAN method, kept current after every change (TCH 502.01, 504.01). */
@NullMarked
package io.novate.engine.margin;

import org.jspecify.annotations.NullMarked;
