package io.novate.engine.base;

import io.novate.codecs.sbe.Reason;

/** Thrown by a check, before a handler's first write, to reject the command. */
public final class CommandRejectedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    /** The detail says what is wrong and how to mend it. */
    public CommandRejectedException(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
