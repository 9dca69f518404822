/** The state that the journal determines, and how it is rebuilt: for recovery, reports and audit. */
@NullMarked
package io.novate.replay;

import org.jspecify.annotations.NullMarked;
