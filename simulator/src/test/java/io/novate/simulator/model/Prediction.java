package io.novate.simulator.model;

/**
 * The model's view of a command.
 *
 * @param effect to be run if the command is accepted
 */
public record Prediction(Verdict verdict, String why, Runnable effect) {
    static Prediction accepted(Runnable effect) {
        return new Prediction(Verdict.ACCEPTED, "no rule forbids it", effect);
    }

    static Prediction acceptedIf(boolean certain, Runnable effect) {
        return certain ? accepted(effect) : new Prediction(Verdict.EITHER, "the model does not decide", effect);
    }
}
