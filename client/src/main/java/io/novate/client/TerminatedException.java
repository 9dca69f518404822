package io.novate.client;

import io.novate.codecs.sbe.Termination;
import java.io.IOException;

/**
 * The connection was ended for a stated reason: by the server, or by the client because the server broke the protocol.
 * A connected client retries by itself when the reason is temporary, such as a shutdown or a change of leader.
 */
public final class TerminatedException extends IOException {
    private static final long serialVersionUID = 1;

    private final Termination termination;

    TerminatedException(Termination termination, String detail) {
        super(termination + ": " + detail);
        this.termination = termination;
    }

    /** Returns the code that says why the connection was ended. The exception's message adds the details. */
    public Termination termination() {
        return termination;
    }

    /** Returns whether the cause is temporary, so that reconnecting could succeed. */
    boolean isRetryable() {
        return termination == Termination.TIMED_OUT
                || termination == Termination.SLOW_READER
                || termination == Termination.TOO_MANY
                || termination == Termination.NOT_LEADER
                || termination == Termination.SHUTTING_DOWN;
    }
}
