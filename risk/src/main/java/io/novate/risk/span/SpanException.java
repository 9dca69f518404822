package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;

/** A SPAN file that cannot be read, or a position that cannot be margined with it. */
public final class SpanException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long line;

    SpanException(long line, String reason, String detail) {
        super(reason + ": " + detail);
        this.line = line;
    }

    static SpanException syntax(long line, String detail) {
        return new SpanException(line, "BAD_SYNTAX", detail);
    }

    static SpanException value(long line, String what, String expected, String found) {
        return new SpanException(line, "BAD_VALUE", what + " must be " + expected + ", not " + TextLine.excerpt(found));
    }

    public long line() {
        return line;
    }
}
