/** Commands that offset, close out, sweep and report positions (TCH 403.03). */
@NullMarked
package io.novate.engine.handlers.positions;

import org.jspecify.annotations.NullMarked;
