/** Non-blocking sockets, with or without TLS, for both clients and servers. */
@NullMarked
package io.novate.codecs.net;

import org.jspecify.annotations.NullMarked;
