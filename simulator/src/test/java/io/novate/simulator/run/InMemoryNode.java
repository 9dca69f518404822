package io.novate.simulator.run;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.Output;
import io.novate.replay.Observer;
import io.novate.replay.Session;
import io.novate.replay.StateMachine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A state machine with a journal and a snapshot, all in memory. The journal and snapshot survive a simulated crash. */
public final class InMemoryNode {
    private final List<Entry> journal = new ArrayList<>();
    private final Map<Sender, Long> sentCounts = new HashMap<>();
    private final RulesVersion startingRules;
    private StateMachine state = new StateMachine();
    private byte[] snapshot = save(state);
    private int recordsInSnapshot;

    /**
     * A journal record: a batch of commands from one sender.
     *
     * @param number the first command's number in the sender's session
     * @param sequence the first command's sequence number in the journal
     */
    public record Entry(List<Step> steps, long number, long sequence) {
        public Sender sender() {
            return steps.get(0).sender();
        }

        CommandRecord encode(RulesVersion startingRules) {
            Door door = sender().equals(Sender.LOCAL) ? Door.LOCAL : Door.TCP;
            RecordBuilder record = new RecordBuilder()
                    .begin(door, sender(), "simulator", number)
                    .startingAt(startingRules);
            steps.forEach(step -> record.add(step.frame().buffer(), 0));
            return record.stamp(sequence, steps.get(0).timeNs(), steps.get(0).seed())
                    .readWith(new CommandRecord());
        }
    }

    public InMemoryNode(RulesVersion startingRules) {
        this.startingRules = startingRules;
    }

    public StateMachine state() {
        return state;
    }

    public List<Entry> journal() {
        return journal;
    }

    public List<Outcome> apply(List<Step> batch, Observer observer) {
        long last = sentCounts.merge(batch.get(0).sender(), (long) batch.size(), Long::sum);
        journal.add(new Entry(batch, last - batch.size() + 1, state.sequence() + 1));
        return apply(journal.get(journal.size() - 1), observer);
    }

    private List<Outcome> apply(Entry entry, Observer observer) {
        List<Outcome> outcomes = new ArrayList<>();
        state.apply(entry.encode(startingRules), new byte[Sha256.LENGTH], new Output(), new Observer() {
            @Override
            public void onCommand(StateMachine applied, CommandRecord record, Output output, int firstEvent) {
                outcomes.add(Outcome.of(applied, record, output, firstEvent));
                observer.onCommand(applied, record, output, firstEvent);
            }

            @Override
            public void onClose(StateMachine closed) {
                observer.onClose(closed);
            }
        });
        return outcomes;
    }

    public void takeSnapshot() {
        snapshot = save(state);
        recordsInSnapshot = journal.size();
    }

    /**
     * Discards the state, and rebuilds it from the snapshot and the journal. Returns the outcomes of the commands that
     * were replayed after the snapshot.
     */
    public List<Outcome> crash() {
        state = load(snapshot);
        if (!Arrays.equals(snapshot, save(state))) {
            throw new Violation("a snapshot does not read back to itself", "at command " + state.sequence());
        }
        List<Outcome> tail = new ArrayList<>();
        journal.subList(recordsInSnapshot, journal.size())
                .forEach(entry -> tail.addAll(apply(entry, new Observer() {})));
        return tail;
    }

    /** Sends a record again and returns the stored answers, up to the first command that is not seen as a resend. */
    public List<TextLine> resend(Entry entry) {
        CommandRecord record = entry.encode(startingRules);
        Session session = state.session(record);
        FrameBuffer frames = new FrameBuffer();
        List<TextLine> answers = new ArrayList<>();
        while (record.next() && session.repeatAnswer(record, frames)) {
            answers.add(Schema.decode(frames.buffer(), frames.last()));
        }
        return answers;
    }

    public static StateMachine load(byte[] saved) {
        ByteArrayInputStream in = new ByteArrayInputStream(saved);
        return StateMachine.read(new StateReader(block -> block.position(
                block.position() + Math.max(0, in.read(block.array(), block.position(), block.remaining())))));
    }

    public static byte[] save(StateMachine state) {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        StateWriter out = new StateWriter(block -> saved.write(block.array(), 0, block.limit()));
        state.write(out);
        out.flush();
        return saved.toByteArray();
    }
}
