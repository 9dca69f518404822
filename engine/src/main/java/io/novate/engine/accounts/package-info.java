/** Clearing members and their position accounts (TCH 403.02, SEOCH 1.5.1). */
@NullMarked
package io.novate.engine.accounts;

import org.jspecify.annotations.NullMarked;
