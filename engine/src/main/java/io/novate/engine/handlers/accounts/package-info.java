/** Commands that admit members and that open, change and close accounts. */
@NullMarked
package io.novate.engine.handlers.accounts;

import org.jspecify.annotations.NullMarked;
