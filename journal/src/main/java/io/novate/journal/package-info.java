/** The data directory: the journal, its high-water mark, snapshots, day digests and the lock. */
@NullMarked
package io.novate.journal;

import org.jspecify.annotations.NullMarked;
