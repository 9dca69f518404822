package io.novate.replay;

/** Thrown when a report or audit names a day, member, account or command that the journal does not have. */
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public QueryException(String reason, String detail) {
        super(reason + ": " + detail);
    }
}
