package io.novate.risk.history;

import io.novate.risk.numerics.TextFormat;

/** An error in an input file. The message is the complete line to print on standard error. */
public final class InputFileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates the error. The location is a file's name, followed by the line number if there is one. */
    public InputFileException(String location, String reason, String detail) {
        super(TextFormat.oneLine(location + ": " + reason + ": " + detail));
    }
}
