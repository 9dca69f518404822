/** The library that an exchange or member embeds. Start at {@link io.novate.client.NovateClient}. */
@NullMarked
package io.novate.client;

import org.jspecify.annotations.NullMarked;
