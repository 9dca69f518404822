/** The reserve fund, and the stress parameters and exposures that determine its size (SEOCH 11). */
@NullMarked
package io.novate.engine.reservefund;

import org.jspecify.annotations.NullMarked;
