package io.novate.bench;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.AcceptedDecoder;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.TradeAcceptedDecoder;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Engine;
import io.novate.engine.Output;
import java.util.List;

/** The engine with no pipeline round it: SBE commands in, SBE answers and events out. */
final class BareEngine {
    private final Engine engine = new Engine();
    private final Output output = new Output();
    private final RecordBuilder builder = new RecordBuilder();
    private final CommandRecord record = new CommandRecord();
    private final FrameBuffer frame = new FrameBuffer();
    private final TradeEncoder trade = new TradeEncoder();
    private final TradeAcceptedDecoder accepted = new TradeAcceptedDecoder();
    private long sequence = 1;

    void apply(List<String> lines) {
        for (String line : lines) {
            TextLine command = requireNonNull(TextLine.parse(line));
            frame.clear();
            Schema.command(command.verb()).encode(command.values(), frame);
            begin().add(frame.buffer(), 0);
            applyRecord();
            if (Frames.templateId(output.answers().buffer(), 0) != AcceptedDecoder.TEMPLATE_ID) {
                throw new IllegalStateException(
                        line + ": " + Schema.decode(output.answers().buffer(), 0));
            }
        }
    }

    /** Encodes and applies trades, in records as full as a busy door makes them, and checks every answer. */
    void trade(Workload workload, int count) {
        frame.clear();
        frame.add(trade);
        int left = count;
        while (left > 0) {
            begin();
            for (; left > 0 && builder.hasRoomFor(frame.length()); left--) {
                workload.next(trade);
                builder.add(frame.buffer(), 0);
            }
            applyRecord();
            FrameBuffer answers = output.answers();
            for (int answer = 0; answer < answers.length(); answer = answers.next(answer)) {
                if (Frames.templateId(answers.buffer(), answer) != TradeAcceptedDecoder.TEMPLATE_ID
                        || Frames.decode(answers.buffer(), answer, accepted).duplicate() != YesNo.NO
                        || accepted.buyerComplete() != YesNo.YES) {
                    throw new IllegalStateException("not cleared: " + Schema.decode(answers.buffer(), answer));
                }
            }
        }
    }

    private RecordBuilder begin() {
        return builder.begin(Door.LOCAL, Sender.LOCAL, "bench", sequence);
    }

    private void applyRecord() {
        builder.stamp(sequence, 0, 0).readWith(record);
        sequence += builder.commands();
        output.clear();
        while (record.next()) {
            engine.apply(record, output);
        }
    }
}
