/**
 * The Java client, with which an exchange, a member or an operator sends commands to Novate and receives events.
 *
 * <p>Start at {@link io.novate.client.NovateClient}. The encoders and decoders of all messages are in {@code
 * io.novate.codecs.sbe}. The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}.
 */
@NullMarked
package io.novate.client;

import org.jspecify.annotations.NullMarked;
