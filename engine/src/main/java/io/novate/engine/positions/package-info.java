/** What each account holds (TCH 403.03). */
@NullMarked
package io.novate.engine.positions;

import org.jspecify.annotations.NullMarked;
