/** An optional door for FIX 4.4, into the same ring and under the same roles. */
@NullMarked
package io.novate.fix;

import org.jspecify.annotations.NullMarked;
