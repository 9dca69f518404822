package io.novate.cli;

/** The exit statuses. */
final class Exit {
    static final int OK = 0;
    static final int SOME_REJECTED = 1;
    static final int WRONG_USAGE = 2;
    static final int CANNOT_STORE = 3;

    /** A fault in Novate itself, as in sysexits.h. */
    static final int INTERNAL_ERROR = 70;

    private Exit() {}
}
