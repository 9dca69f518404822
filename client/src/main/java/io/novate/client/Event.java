package io.novate.client;

import io.novate.codecs.Frames;
import io.novate.codecs.schema.Schema;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;

/** Something that happened to a member: a confirmation, an assignment, a posting or a call. */
public final class Event {
    private UnsafeBuffer buffer = new UnsafeBuffer();
    private int frame;

    Event() {}

    Event wrap(UnsafeBuffer source, int offset) {
        buffer = source;
        frame = offset;
        return this;
    }

    /** The event's place in the member's stream. Keep it, to resume from the next after a restart. */
    public long number() {
        return Frames.eventNumber(buffer, frame);
    }

    /** Compare with a decoder's {@code TEMPLATE_ID}. A newer server may send kinds that this library lacks. */
    public int templateId() {
        return Frames.templateId(buffer, frame);
    }

    /** Points a decoder of the right kind at the event. */
    public <D extends MessageDecoderFlyweight> D decode(D decoder) {
        if (decoder.sbeTemplateId() != templateId()) {
            throw new IllegalArgumentException("the event is of another kind: " + this);
        }
        return Frames.decode(buffer, frame, decoder);
    }

    /** The event in the text form. */
    @Override
    public String toString() {
        return Schema.find(templateId()) == null
                ? "unknown-event template=" + templateId()
                : Schema.decode(buffer, frame).toString();
    }
}
