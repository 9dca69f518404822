package io.novate.simulator.model;

/**
 * What the model expects of a command.
 *
 * @param why the reason for the verdict, for failure messages
 * @param effect updates the model, and must be run if the engine accepts the command
 */
public record Prediction(Verdict verdict, String why, Runnable effect) {
    static Prediction accepted(Runnable effect) {
        return new Prediction(Verdict.ACCEPTED, "no rule forbids it", effect);
    }

    /** Predicts acceptance if {@code certain}, and otherwise leaves the verdict to the engine. */
    static Prediction acceptedIf(boolean certain, Runnable effect) {
        return certain ? accepted(effect) : new Prediction(Verdict.UNDECIDED, "the model does not decide", effect);
    }

    Prediction andThen(Runnable more) {
        return new Prediction(verdict, why, () -> {
            effect.run();
            more.run();
        });
    }
}
