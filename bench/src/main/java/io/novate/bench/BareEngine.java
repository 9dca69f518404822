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

/** The engine with no pipeline round it: SBE commands in, SBE answers and events out. */
final class BareEngine {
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

    /** Without subscribers, confirmations are numbered but not encoded, as in the server. */
    BareEngine(boolean allSubscribed) {
        confirmations = allSubscribed ? 2 : 0;
        engine.confirmTradesTo(member -> allSubscribed);
    }

    void apply(List<String> lines) {
        for (String line : lines) {
            TextLine command = requireNonNull(TextLine.parse(line));
            frame.clear();
            Schema.command(command.verb()).encode(command.values(), frame);
            begin().add(frame.buffer(), 0);
            finish();
            applyRecord();
            if (Frames.templateId(output.answers().buffer(), 0) != AcceptedDecoder.TEMPLATE_ID) {
                throw new IllegalStateException(
                        line + ": " + Schema.decode(output.answers().buffer(), 0));
            }
        }
    }

    /** Encodes trades ahead of the timing, as the peer's orders are, in records as full as a busy door makes them. */
    void prepare(Workload workload, int count) {
        prepared.clear();
        recordEnds.clear();
        frame.clear();
        frame.add(trade);
        trades = count;
        int left = count;
        while (left > 0) {
            begin();
            for (; left > 0 && builder.hasRoomFor(frame.length()); left--) {
                workload.next(trade);
                // As the client sends it.
                TRADE.shorten(frame.bytes(), 0);
                builder.add(frame.buffer(), 0);
            }
            finish();
            prepared.add(record.buffer(), 0, record.buffer().capacity());
            recordEnds.addInt(prepared.length());
        }
    }

    /** Applies the prepared trades, and checks that each was accepted, and confirmed where that is wanted. */
    void trade() {
        trade(false);
    }

    /** The same, returning the longest that one record took. */
    long longestPauseNs() {
        longestRecordNs = 0;
        trade(true);
        return longestRecordNs;
    }

    /** Lets go of the prepared trades, so that what is left in memory is the engine's. */
    void dropPrepared(Workload workload) {
        prepared.clearAndTrim(0);
        // The engine's cursors point at the last trades until it has seen another.
        prepare(workload, 1);
        trade();
    }

    /** What a close must do before it is answered, besides the command itself. */
    byte[] digest() {
        return engine.digest();
    }

    private void trade(boolean timed) {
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

    private RecordBuilder begin() {
        return builder.begin(Door.LOCAL, Sender.LOCAL, "bench", sequence);
    }

    private void finish() {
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
