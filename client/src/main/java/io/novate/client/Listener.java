package io.novate.client;

import java.io.IOException;

/**
 * Hears from the server, on the thread that calls the client. What it is given is valid only during the call. It may
 * send commands, but must not poll or wait.
 */
@FunctionalInterface
public interface Listener {
    /** Once for each command, in the order they were sent. */
    void onAnswer(Answer answer);

    /** Once for each event of the subscription, in order. */
    default void onEvent(Event event) {}

    /** The connection was lost. The client is about to reconnect and resend, and nothing needs to be done. */
    default void onDisconnect(IOException cause) {}
}
