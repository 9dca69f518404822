package io.novate.simulator.model;

/** What the model expects the engine to do with a command. */
public enum Verdict {
    ACCEPTED,
    DUPLICATE,
    REJECTED,
    /** The engine may accept or reject the command. The model knows the effects if it is accepted. */
    UNDECIDED,
    /** The model has no rule for the command, so it cannot go on if the engine accepts it. */
    NOT_MODELLED
}
