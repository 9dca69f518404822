package io.novate.client;

import java.io.IOException;

/**
 * Receives a {@link NovateClient}'s answers and events.
 *
 * <p>The client calls the listener on your own thread, from inside methods such as {@link NovateClient#poll} and {@link
 * NovateClient#awaitAnswers}. An {@link Answer} or {@link Event} is valid only during the call.
 *
 * <p>A listener may send commands, but must not call {@code poll}, {@code awaitAnswers} or {@code subscribe}. Those
 * throw {@link IllegalStateException} instead of waiting, and so does {@code send} if it would have to wait for room.
 * If the listener throws an exception, it reaches the caller of the client's method, and that answer or event is not
 * delivered again.
 */
@FunctionalInterface
public interface Listener {
    /** Receives the answer to each command exactly once, in the order in which the commands were sent. */
    void onAnswer(Answer answer);

    /** Receives each event of the subscription exactly once, in order. */
    default void onEvent(Event event) {}

    /** Reports a lost connection, for logging. The client then reconnects and resends by itself. */
    default void onDisconnect(IOException cause) {}
}
