package io.novate.replay;

/** A report or audit was asked about a day, member, account or command that the journal does not have. */
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public QueryException(String reason, String detail) {
        super(reason + ": " + detail);
    }
}
