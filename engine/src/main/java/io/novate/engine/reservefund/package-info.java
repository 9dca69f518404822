/** Stress tests, and the reserve fund that they size (SEOCH 11). */
@NullMarked
package io.novate.engine.reservefund;

import org.jspecify.annotations.NullMarked;
