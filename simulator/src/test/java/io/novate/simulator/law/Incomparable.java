package io.novate.simulator.law;

/** Sets a trial aside, because the law does not decide its result. The message is the reason in the summary. */
final class Incomparable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Incomparable(String reason) {
        super(reason, null, false, false);
    }
}
