/** Framing, and what client and server must agree on beyond the schema. */
@NullMarked
package io.novate.codecs;

import org.jspecify.annotations.NullMarked;
