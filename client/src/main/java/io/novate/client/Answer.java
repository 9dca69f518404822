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

/** The server's answer to one command. The command is on disk, whether it was accepted or not. */
public final class Answer {

    private final TradeAcceptedDecoder trade = new TradeAcceptedDecoder();
    private final RejectedDecoder rejected = new RejectedDecoder();
    private UnsafeBuffer buffer = new UnsafeBuffer();
    private int frame;

    /** Points this at an answer's frame, on the heap. */
    public Answer wrap(UnsafeBuffer source, int offset) {
        buffer = source;
        frame = offset;
        return this;
    }

    /** The number that {@link NovateClient#send()} gave the command. */
    public long number() {
        return Bytes.getLong(buffer.byteArray(), field(AcceptedDecoder.numberEncodingOffset()));
    }

    /** Every answer begins as the plain one does. */
    private int field(int offset) {
        return buffer.wrapAdjustment() + frame + Frames.HEADER_LENGTH + offset;
    }

    /** The command's place in the journal, by which reports and audits can refer to it. */
    public long sequence() {
        return Bytes.getLong(buffer.byteArray(), field(AcceptedDecoder.sequenceEncodingOffset()));
    }

    public boolean isRejected() {
        return Frames.templateId(buffer, frame) == RejectedDecoder.TEMPLATE_ID;
    }

    /** Whether an earlier command had the same id and content, so that this one had no effect. */
    public boolean isDuplicate() {
        return !isRejected()
                && buffer.byteArray()[field(AcceptedDecoder.duplicateEncodingOffset())] == YesNo.YES.value();
    }

    /** Why the command was rejected. */
    public Reason reason() {
        return view(rejected).reason();
    }

    /** What was wrong with a rejected command, and how to mend it. */
    public String detail() {
        return view(rejected).detail();
    }

    /** Both sides' margin, for a trade that was not rejected. */
    public TradeAcceptedDecoder trade() {
        return view(trade);
    }

    public boolean isWhatIf() {
        return Frames.templateId(buffer, frame) == WhatIfAnsweredDecoder.TEMPLATE_ID;
    }

    /** The figures that a what-if asked for. */
    public WhatIfAnsweredDecoder whatIf() {
        return view(new WhatIfAnsweredDecoder());
    }

    private <D extends MessageDecoderFlyweight> D view(D decoder) {
        if (Frames.templateId(buffer, frame) != decoder.sbeTemplateId()) {
            throw new IllegalStateException("the answer is of another kind: " + this);
        }
        return Frames.decode(buffer, frame, decoder);
    }

    /** The answer in the text form. */
    @Override
    public String toString() {
        return Schema.decode(buffer, frame).toString();
    }
}
