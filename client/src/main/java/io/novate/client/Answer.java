package io.novate.client;

import io.novate.codecs.Bytes;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.AcceptedDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RejectedDecoder;
import io.novate.codecs.sbe.TradeAcceptedDecoder;
import io.novate.codecs.sbe.WhatIfAnsweredDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.codecs.schema.Schema;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;

/**
 * The server's answer to one command. The command is already on disk, whether it was accepted or rejected.
 *
 * <p>Check {@link #isRejected()} first. For a rejection, read {@link #reason()} and {@link #detail()}. An accepted
 * trade also has {@link #trade()}, and an accepted what-if has {@link #whatIf()}.
 *
 * <p>The client reuses this object, and the buffer behind it. Copy any values that you need before {@link
 * Listener#onAnswer} returns.
 */
public final class Answer {

    private final TradeAcceptedDecoder trade = new TradeAcceptedDecoder();
    private final RejectedDecoder rejected = new RejectedDecoder();
    private UnsafeBuffer buffer = new UnsafeBuffer();
    private int frame;

    /**
     * Points this object at an encoded answer. The client does this itself for the answers that it delivers.
     *
     * @param source a buffer that is backed by a byte array
     * @param offset where the answer's frame starts
     * @return this object
     */
    public Answer wrap(UnsafeBuffer source, int offset) {
        buffer = source;
        frame = offset;
        return this;
    }

    /** Returns the command's number in its session, which is the number that {@link NovateClient#send()} returned. */
    public long number() {
        return Bytes.getLong(buffer.byteArray(), fieldOffset(AcceptedDecoder.numberEncodingOffset()));
    }

    /** Returns a field's index in the byte array. Every kind of answer starts with the fields of Accepted. */
    private int fieldOffset(int offset) {
        return buffer.wrapAdjustment() + frame + Frames.HEADER_LENGTH + offset;
    }

    /**
     * Returns the command's sequence number in the journal. Reports and audits identify the command by it. After {@link
     * Reason#ANSWER_NOT_KEPT}, it is {@link RejectedDecoder#sequenceNullValue()}.
     */
    public long sequence() {
        return Bytes.getLong(buffer.byteArray(), fieldOffset(AcceptedDecoder.sequenceEncodingOffset()));
    }

    /**
     * Returns whether the command was rejected, and so changed nothing.
     *
     * <p>The exception is {@link Reason#ANSWER_NOT_KEPT}. It means that a resent command was handled when it was first
     * sent, but that the server no longer holds the answer. The command may have been accepted then.
     */
    public boolean isRejected() {
        return Frames.templateId(buffer, frame) == RejectedDecoder.TEMPLATE_ID;
    }

    /** Returns whether an earlier command had the same id and content. A duplicate is accepted, but has no effect. */
    public boolean isDuplicate() {
        return !isRejected()
                && buffer.byteArray()[fieldOffset(AcceptedDecoder.duplicateEncodingOffset())] == YesNo.YES.value();
    }

    /**
     * Returns the code that says why the command was rejected.
     *
     * @throws IllegalStateException if the command was not rejected
     */
    public Reason reason() {
        return decodeAs(rejected).reason();
    }

    /**
     * Returns a message that says what was wrong with the command, and how to fix it. The message is for a person. A
     * program should test {@link #reason()} instead.
     *
     * @throws IllegalStateException if the command was not rejected
     */
    public String detail() {
        return decodeAs(rejected).detail();
    }

    /**
     * Returns the buyer's and the seller's margin requirements after an accepted trade.
     *
     * @throws IllegalStateException if the command was not a trade, or was rejected
     */
    public TradeAcceptedDecoder trade() {
        return decodeAs(trade);
    }

    /** Returns whether this answer holds the figures of a what-if, so that {@link #whatIf()} can be called. */
    public boolean isWhatIf() {
        return Frames.templateId(buffer, frame) == WhatIfAnsweredDecoder.TEMPLATE_ID;
    }

    /**
     * Returns the figures that a what-if asked for.
     *
     * @throws IllegalStateException unless {@link #isWhatIf()} is true
     */
    public WhatIfAnsweredDecoder whatIf() {
        return decodeAs(new WhatIfAnsweredDecoder());
    }

    private <D extends MessageDecoderFlyweight> D decodeAs(D decoder) {
        if (Frames.templateId(buffer, frame) != decoder.sbeTemplateId()) {
            throw new IllegalStateException("the answer is of another kind: " + this);
        }
        return Frames.decode(buffer, frame, decoder);
    }

    /** Returns the answer as one line of text: its kind, followed by {@code key=value} pairs. */
    @Override
    public String toString() {
        return Schema.decode(buffer, frame).toString();
    }
}
