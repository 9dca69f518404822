package io.novate.cli;

/** Ends a command with one line on standard error. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    Failure(int status, String line) {
        super(line);
        this.status = status;
    }

    static Failure usage(String detail) {
        return new Failure(Exit.WRONG_USAGE, "novate: WRONG_USAGE: " + detail);
    }

    int status() {
        return status;
    }
}
