package io.novate.simulator.model;

/** Ends the judging of a command that is not simply accepted. */
final class Ruling extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Verdict verdict;

    private Ruling(Verdict verdict, String why) {
        super(why, null, false, false);
        this.verdict = verdict;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Ruling(Verdict.REJECTED, otherwise);
        }
    }

    static <T> T known(T found, String what) {
        require(found != null, "unknown " + what);
        return found;
    }

    static Ruling duplicate() {
        return new Ruling(Verdict.DUPLICATE, "the same id and content came before");
    }

    /** The model has no rule for this case, so it cannot go on if the command is accepted. */
    static void outsideIf(boolean outside, String what) {
        if (outside) {
            throw new Ruling(Verdict.OUTSIDE, what);
        }
    }
}
