package io.novate.simulator.model;

/** What the model expects to become of a command. */
public enum Verdict {
    ACCEPTED,
    DUPLICATE,
    REJECTED,
    /** The model does not say whether it is accepted, but knows what follows if it is. */
    EITHER,
    /** The model does not know what follows if it is accepted. */
    OUTSIDE
}
