package io.novate.client;

import io.novate.codecs.Frames;
import io.novate.codecs.schema.Schema;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;

/**
 * An event in a member's stream, such as a trade confirmation, an assignment, a cash posting or a margin call. {@link
 * NovateClient#subscribe} starts the stream.
 *
 * <pre>{@code
 * if (event.templateId() == TradeConfirmedDecoder.TEMPLATE_ID) {
 *     long qty = event.decode(new TradeConfirmedDecoder()).qty();
 * }
 * }</pre>
 *
 * <p>The client reuses this object, and the buffer behind it. Copy any values that you need before {@link
 * Listener#onEvent} returns.
 */
public final class Event {
    private UnsafeBuffer buffer = new UnsafeBuffer();
    private int frame;

    Event() {}

    Event wrap(UnsafeBuffer source, int offset) {
        buffer = source;
        frame = offset;
        return this;
    }

    /**
     * Returns the event's number in the member's stream, which counts from 1. To resume after your program restarts,
     * store the last number that you processed, and subscribe from the next.
     */
    public long number() {
        return Frames.eventNumber(buffer, frame);
    }

    /**
     * Returns the kind of event, to compare with a decoder's {@code TEMPLATE_ID}. Ignore kinds that you do not know: a
     * newer server may send kinds that this library does not have.
     */
    public int templateId() {
        return Frames.templateId(buffer, frame);
    }

    /**
     * Points a decoder at this event, and returns the decoder. It is valid only until the listener returns.
     *
     * @throws IllegalArgumentException if the decoder is for another kind of event
     */
    public <D extends MessageDecoderFlyweight> D decode(D decoder) {
        if (decoder.sbeTemplateId() != templateId()) {
            throw new IllegalArgumentException("the event is of another kind: " + this);
        }
        return Frames.decode(buffer, frame, decoder);
    }

    /** Returns the event as one line of text: its kind, followed by {@code key=value} pairs. */
    @Override
    public String toString() {
        return Schema.find(templateId()) == null
                ? "unknown-event template=" + templateId()
                : Schema.decode(buffer, frame).toString();
    }
}
