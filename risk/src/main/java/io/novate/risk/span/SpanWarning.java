package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;

/**
 * A warning about a line of a SPAN file.
 *
 * @param subject the commodity, family or contract concerned, made safe to print
 * @param text the explanation, which is the same for all warnings of one kind
 */
public record SpanWarning(long line, String reason, String subject, String text) {
    /** Warns of a feature that would change margin, but that the engine does not support. */
    static SpanWarning notApplied(long line, String subject, String text) {
        return new SpanWarning(line, "NOT_APPLIED", TextLine.excerpt(subject), text);
    }

    /** Warns of an assumption that matters for clearing, but does not change the day's margin. */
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
