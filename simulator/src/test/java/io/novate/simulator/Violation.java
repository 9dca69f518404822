package io.novate.simulator;

import java.util.stream.Stream;

/** A check that failed. Its kind stays the same while a failing run is cut down. */
final class Violation extends AssertionError {
    private static final long serialVersionUID = 1;

    private final String kind;

    Violation(String kind, String detail) {
        super(kind + ": " + detail);
        this.kind = kind;
    }

    static void same(Object expected, Object actual, String kind, Object where) {
        if (!expected.equals(actual)) {
            throw new Violation(kind, where + "\n  expected " + expected + "\n  but got  " + actual);
        }
    }

    static String kindOf(Throwable failure) {
        if (failure instanceof Violation violation) {
            return violation.kind;
        }
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        return failure.getClass().getSimpleName() + " at "
                + Stream.of(cause.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("io.novate")
                                && !frame.getClassName().contains(".base."))
                        .findFirst()
                        .map(Object::toString)
                        .orElse("");
    }
}
