package io.novate.simulator.run;

import java.util.stream.Stream;

/** A failed check. Its kind omits the details, so the shrinker can tell whether fewer commands fail in the same way. */
public final class Violation extends AssertionError {
    private static final long serialVersionUID = 1;

    private final String kind;

    public Violation(String kind, String detail) {
        super(kind + ": " + detail);
        this.kind = kind;
    }

    public static void requireEqual(Object expected, Object actual, String kind, Object where) {
        if (!expected.equals(actual)) {
            throw new Violation(kind, where + "\n  expected " + expected + "\n  but got  " + actual);
        }
    }

    /** Returns a failed check's kind or, for any other failure, its class and where Novate's code threw it. */
    public static String kindOf(Throwable failure) {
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
