/** Read-only views of the state, in plain values, for reports and audit. */
@NullMarked
package io.novate.engine.statements;

import org.jspecify.annotations.NullMarked;
