package io.novate.risk.history;

import io.novate.risk.numerics.TextFormat;

/** Input that no figure can be worked out from. Its message is the whole line for standard error. */
public final class InputFileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The place is a file, with its line if there is one. */
    public InputFileException(String place, String reason, String detail) {
        super(TextFormat.oneLine(place + ": " + reason + ": " + detail));
    }
}
