/** Commands that change the rules in force. */
@NullMarked
package io.novate.engine.handlers.rulebook;

import org.jspecify.annotations.NullMarked;
