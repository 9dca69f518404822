package io.novate.client;

import io.novate.codecs.sbe.Termination;
import java.io.IOException;

/** The server ended the connection, and said why. */
public final class TerminatedException extends IOException {
    private static final long serialVersionUID = 1;

    private final Termination termination;

    TerminatedException(Termination termination, String detail) {
        super(termination + ": " + detail);
        this.termination = termination;
    }

    public Termination termination() {
        return termination;
    }

    /** Whether connecting again could help. */
    boolean isPassing() {
        return termination == Termination.TIMED_OUT
                || termination == Termination.SLOW_READER
                || termination == Termination.TOO_MANY
                || termination == Termination.NOT_LEADER
                || termination == Termination.SHUTTING_DOWN;
    }
}
