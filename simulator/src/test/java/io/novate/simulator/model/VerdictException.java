package io.novate.simulator.model;

/** Thrown by a rule of the model as soon as it finds that a command is rejected, a duplicate or not modelled. */
final class VerdictException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Verdict verdict;

    private VerdictException(Verdict verdict, String why) {
        super(why, null, false, false);
        this.verdict = verdict;
    }

    /** Rejects the command, for the given reason, unless the condition holds. */
    static void require(boolean condition, String why) {
        if (!condition) {
            throw new VerdictException(Verdict.REJECTED, why);
        }
    }

    /** Returns the result of a look-up, or rejects the command if it is null. */
    static <T> T requireKnown(T found, String what) {
        require(found != null, "unknown " + what);
        return found;
    }

    static VerdictException duplicate() {
        return new VerdictException(Verdict.DUPLICATE, "the same id and content came before");
    }

    /**
     * Gives the verdict {@link Verdict#NOT_MODELLED} if the condition holds, because the model has no rule for the
     * case.
     */
    static void notModelledIf(boolean condition, String what) {
        if (condition) {
            throw new VerdictException(Verdict.NOT_MODELLED, what);
        }
    }
}
