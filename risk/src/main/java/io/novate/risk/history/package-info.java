/** Daily price histories, and the exception for errors in input files. */
@NullMarked
package io.novate.risk.history;

import org.jspecify.annotations.NullMarked;
