/** The canonical form of state, which snapshots store and digests hash. */
@NullMarked
package io.novate.codecs.state;

import org.jspecify.annotations.NullMarked;
