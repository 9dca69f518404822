/** A connection's bytes, in the clear or under TLS, for both its ends. */
@NullMarked
package io.novate.codecs.net;

import org.jspecify.annotations.NullMarked;
