/** The parameters by which rulebooks differ. */
@NullMarked
package io.novate.engine.rulebook;

import org.jspecify.annotations.NullMarked;
