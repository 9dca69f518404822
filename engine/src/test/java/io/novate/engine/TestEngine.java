package io.novate.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.UnsafeBuffer;

/** Wraps an engine so that tests can give it commands, and read its answers and events, in the text form. */
final class TestEngine {
    private final Output output = new Output();
    private ByteBuffer saved = ByteBuffer.allocate(0);
    private Engine engine = new Engine();
    private long sequence;
    private long startNs;

    /** Applies a command from the local sender and returns the answer. */
    TextLine apply(String text) {
        return apply(text, Sender.LOCAL);
    }

    TextLine apply(String text, Sender sender) {
        prepare(encode(text), sender).run();
        return Schema.decode(output.answers().buffer(), 0);
    }

    /** Gives later commands times on a date, so that earlier deadlines have passed. */
    void startOfDay(LocalDate date) {
        startNs = TimeUnit.DAYS.toNanos(date.toEpochDay());
    }

    /** Encodes a command now and returns a task that only applies it, so that a test can measure the engine alone. */
    Runnable prepare(String text) {
        return prepare(encode(text), Sender.LOCAL);
    }

    static UnsafeBuffer encode(String text) {
        TextLine line = TextLine.parse(text);
        FrameBuffer frame = new FrameBuffer();
        Schema.command(line.verb()).encode(line.values(), frame);
        return frame.buffer();
    }

    Runnable prepare(UnsafeBuffer frame, Sender sender) {

        CommandRecord record = new RecordBuilder()
                .begin(Door.LOCAL, sender, "test", ++sequence)
                .add(frame, 0)
                .stamp(sequence, startNs + sequence, sequence)
                .readWith(new CommandRecord());
        record.next();
        output.clear();
        return () -> engine.apply(record, output);
    }

    /** Applies each line as a command, and asserts that it is accepted and is not a duplicate. */
    void accept(String lines) {
        lines.lines().forEach(line -> assertThat(apply(line).values()).as(line).containsEntry("duplicate", "no"));
    }

    /** Returns the events of the last command. */
    List<TextLine> events() {
        List<TextLine> events = new ArrayList<>();
        for (int frame = 0;
                frame < output.events().length();
                frame = output.events().next(frame)) {
            events.add(Schema.decode(output.events().buffer(), frame));
        }
        return events;
    }

    Engine engine() {
        return engine;
    }

    /** Replaces the engine with a saved and restored copy, as a restart from a snapshot would. */
    void restore() {
        engine = copy();
    }

    /** Returns the size of the state that the last {@link #copy} saved. */
    int savedBytes() {
        return saved.limit();
    }

    /** Saves the state and restores it into a new engine, which recomputes all margin from the positions. */
    Engine copy() {
        saved = saved.capacity() == 0 ? ByteBuffer.allocate(8 << 20) : saved.clear();
        StateWriter out = new StateWriter(saved::put);
        engine.write(out);
        out.flush();
        saved.flip();
        return Engine.read(new StateReader(block -> {
            int length = Math.min(block.remaining(), saved.remaining());
            block.put(saved.array(), saved.position(), length);
            saved.position(saved.position() + length);
        }));
    }
}
