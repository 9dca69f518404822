package io.novate.cli.support;

/** The exit statuses. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int SOME_REJECTED = 1;
    public static final int WRONG_USAGE = 2;
    public static final int CANNOT_STORE = 3;

    /** A bug in Novate itself. The value is EX_SOFTWARE in sysexits.h. */
    public static final int INTERNAL_ERROR = 70;

    private ExitStatus() {}
}
