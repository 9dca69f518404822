package io.novate.codecs.schema;

/** Input that cannot be turned into a command. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Problem problem;

    /** The kinds of bad input, as error lines name them. */
    public enum Problem {
        BAD_SYNTAX,
        UNKNOWN_VERB,
        UNKNOWN_KEY,
        REPEATED_KEY,
        MISSING_KEY,
        BAD_VALUE,
        AMBIGUOUS
    }

    public BadInputException(Problem problem, String detail) {
        super(detail);
        this.problem = problem;
    }

    public Problem problem() {
        return problem;
    }
}
