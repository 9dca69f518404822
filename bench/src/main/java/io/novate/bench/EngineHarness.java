package io.novate.bench;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.AcceptedDecoder;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.TradeAcceptedEncoder;
import io.novate.codecs.sbe.TradeConfirmedEncoder;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Engine;
import io.novate.engine.Output;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Drives the engine without a network or journal: SBE commands go in, and SBE answers and events come out. */
final class EngineHarness {
    private static final MessageType TRADE = Schema.command("trade");

    private final Engine engine = new Engine();
    private final Output output = new Output();
    private final RecordBuilder builder = new RecordBuilder();
    private final CommandRecord record = new CommandRecord();
    private final FrameBuffer frame = new FrameBuffer();
    private final TradeEncoder trade = new TradeEncoder();
    private final FrameBuffer prepared = new FrameBuffer();
    private final IntArrayList recordEnds = new IntArrayList();
    private final long confirmations;
    private long sequence = 1;
    private long answerBytes;
    private int trades;
    private long longestRecordNs;

    /** Creates an engine. Without subscribers, confirmations are numbered but not encoded, as in the server. */
    EngineHarness(boolean allSubscribed) {
        confirmations = allSubscribed ? 2 : 0;
        engine.confirmTradesTo(member -> allSubscribed);
    }

    void apply(List<String> lines) {
        for (String line : lines) {
            TextLine command = requireNonNull(TextLine.parse(line));
            frame.clear();
            Schema.command(command.verb()).encode(command.values(), frame);
            beginRecord().add(frame.buffer(), 0);
            finishRecord();
            applyRecord();
            if (Frames.templateId(output.answers().buffer(), 0) != AcceptedDecoder.TEMPLATE_ID) {
                throw new IllegalStateException(
                        line + ": " + Schema.decode(output.answers().buffer(), 0));
            }
        }
    }

    /**
     * Encodes trades before the timing starts, as is done for exchange-core's orders. The records are full, as they are
     * on a busy gateway.
     */
    void prepare(Workload workload, int count) {
        prepared.clear();
        recordEnds.clear();
        frame.clear();
        frame.add(trade);
        trades = count;
        int left = count;
        while (left > 0) {
            beginRecord();
            for (; left > 0 && builder.hasRoomFor(frame.length()); left--) {
                workload.next(trade);
                // Shorten the frame, as the client does.
                TRADE.shorten(frame.bytes(), 0);
                builder.add(frame.buffer(), 0);
            }
            finishRecord();
            prepared.add(record.buffer(), 0, record.buffer().capacity());
            recordEnds.addInt(prepared.length());
        }
    }

    /** Applies the prepared trades. Checks that each was accepted and, if there are subscribers, confirmed. */
    void applyTrades() {
        applyTrades(false);
    }

    /** Applies the prepared trades, and returns the longest time that one record took, in nanoseconds. */
    long applyTradesTimingLongestPause() {
        longestRecordNs = 0;
        applyTrades(true);
        return longestRecordNs;
    }

    /** Releases the prepared trades, so that a memory measurement counts only the engine. */
    void dropPrepared(Workload workload) {
        prepared.clearAndTrim(0);
        // The engine's decoders keep the old buffer reachable until the engine has read another trade.
        prepare(workload, 1);
        applyTrades();
    }

    /** Computes the state's digest, which the server must also do before it answers a close. */
    byte[] digest() {
        return engine.digest();
    }

    private void applyTrades(boolean timed) {
        answerBytes = 0;
        long eventBytes = 0;
        int start = 0;
        for (int i = 0; i < recordEnds.size(); i++) {
            record.wrap(prepared.buffer(), start, recordEnds.getInt(i) - start);
            start = recordEnds.getInt(i);
            long startNs = timed ? System.nanoTime() : 0;
            applyRecord();
            longestRecordNs = timed ? Math.max(longestRecordNs, System.nanoTime() - startNs) : 0;
            eventBytes += output.events().length();
        }
        if (answerBytes != (long) trades * (Frames.HEADER_LENGTH + TradeAcceptedEncoder.BLOCK_LENGTH)
                || eventBytes != confirmations * trades * (Frames.HEADER_LENGTH + TradeConfirmedEncoder.BLOCK_LENGTH)) {
            throw new IllegalStateException("not every trade was cleared");
        }
    }

    private RecordBuilder beginRecord() {
        return builder.begin(Door.LOCAL, Sender.LOCAL, "bench", sequence);
    }

    private void finishRecord() {
        builder.stamp(sequence, 0, 0).readWith(record);
        sequence += builder.commands();
    }

    private void applyRecord() {
        output.clear();
        while (record.next()) {
            engine.apply(record, output);
        }
        answerBytes += output.answers().length();
    }
}
