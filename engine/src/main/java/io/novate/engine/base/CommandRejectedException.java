package io.novate.engine.base;

import io.novate.codecs.sbe.Reason;

/** Rejects the current command. A handler must throw it before it changes any state. */
public final class CommandRejectedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    /** Creates a rejection with no stack trace. The detail tells the user what is wrong and how to fix it. */
    public CommandRejectedException(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
