package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;

/**
 * A warning about a line of a SPAN file.
 *
 * @param subject what it is about, made safe to print
 * @param text the same for all notes of a kind
 */
public record SpanWarning(long line, String reason, String subject, String text) {
    /** A feature that would change margin, and that the engine does not have. */
    static SpanWarning notApplied(long line, String subject, String text) {
        return new SpanWarning(line, "NOT_APPLIED", TextLine.excerpt(subject), text);
    }

    /** Something that matters for clearing, but not for the day's margin. */
    static SpanWarning assumed(long line, String subject, String text) {
        return new SpanWarning(line, "ASSUMED", TextLine.excerpt(subject), text);
    }

    boolean changesMargin() {
        return !reason.equals("ASSUMED");
    }

    @Override
    public String toString() {
        return reason + ": " + subject + ": " + text;
    }
}
