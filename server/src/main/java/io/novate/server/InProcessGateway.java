package io.novate.server;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.LoggedOnDecoder;
import io.novate.codecs.schema.Schema;
import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
import java.security.SecureRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Sends commands through the full pipeline from inside the process, for a caller that can write the data directory. It
 * is the only gateway that lets the caller set a command's time, seed and sender, which is how a dump is run again.
 *
 * <p>Only the thread that created it may use it.
 */
public final class InProcessGateway implements AutoCloseable {
    private final Sequencer sequencer;
    private final SecureRandom seeds = new SecureRandom();
    private final Consumer<Slot> deliver = this::deliver;
    private Answers answers = (buffer, frame) -> {};
    private RulesVersion startingRules = RulesVersion.NEWEST;
    private String session = "";
    private long nextNumber;
    private long rejected;
    private @Nullable Slot filling;
    private Origin origin = Origin.HERE;

    /** Receives each answer's frame, in order. */
    public interface Answers {
        void onAnswer(UnsafeBuffer buffer, int frame);
    }

    /** A command's sender, time and seed. The gateway supplies a time or seed that is null. */
    public record Origin(
            Sender sender, @Nullable Long timeNs, @Nullable Long seed) {
        public static final Origin HERE = new Origin(Sender.LOCAL, null, null);

        /** Returns whether a command from another origin can join a record that began with this origin. */
        private boolean isFollowedBy(Origin other, int commands) {
            return sender.equals(other.sender)
                    && follows(timeNs, other.timeNs, commands)
                    && follows(seed, other.seed, commands);
        }

        private static boolean follows(@Nullable Long first, @Nullable Long other, int commands) {
            return first == null ? other == null : other != null && other == first + commands;
        }
    }

    /**
     * Locks and recovers a directory, and creates it if it is missing. The calling thread must make all later calls.
     */
    public InProcessGateway(DataDirectory directory, PipelineSettings settings, ProgressMonitor monitor) {
        this(wake -> Pipeline.openSingleNode(directory, settings, monitor, wake));
    }

    public InProcessGateway(Sequencer.Opener opener) {
        Thread owner = Thread.currentThread();
        sequencer = opener.open(() -> LockSupport.unpark(owner));
    }

    /** Waits until all earlier commands are answered, and then switches to the named session. */
    public void logOn(String name, Answers listener) {
        awaitAnswers();
        session = name;
        answers = listener;
        Slot slot = awaitSlot();
        slot.record.begin(Door.LOCAL, Sender.LOCAL, session, 0);
        sequencer.publish(slot, Slot.Kind.LOGON);
        awaitAnswers();
    }

    /**
     * Chooses the rules version at which the journal starts, if it has no commands yet. Returns the version that the
     * next command will be applied under.
     */
    public RulesVersion startAt(RulesVersion rules) {
        awaitAnswers();
        startingRules = rules;
        return sequencer.isEmpty() ? rules : sequencer.rulesVersion();
    }

    /** Returns the number that the session's next command will have. */
    public long nextNumber() {
        return nextNumber;
    }

    /** Returns how many of the session's commands had been rejected before the logon. */
    public long rejectedEarlier() {
        return rejected;
    }

    /** Queues one framed command. */
    public void send(UnsafeBuffer buffer, int frame, Origin from) {
        String error = Schema.commandShapeError(buffer, frame);
        if (error != null) {
            throw new IllegalArgumentException(error);
        }
        Slot slot = filling;
        if (slot == null
                || !slot.record.hasRoomFor(Frames.length(buffer, frame))
                || !origin.isFollowedBy(from, slot.record.commands())) {
            flush();
            slot = awaitSlot();
            slot.record.begin(Door.LOCAL, from.sender, session, nextNumber).startingAt(startingRules);
            filling = slot;
            origin = from;
        }
        slot.record.add(buffer, frame);
        nextNumber++;
    }

    /** Returns once every command is durable, applied and answered. */
    public void awaitAnswers() {
        flush();
        while (sequencer.depth() > 0) {
            pollOrPark();
        }
    }

    private void flush() {
        if (filling != null) {
            sequencer.publishCommands(
                    filling,
                    origin.timeNs == null ? Sequencer.NOW : origin.timeNs,
                    origin.seed == null ? seeds.nextLong() : origin.seed);
            filling = null;
            sequencer.poll(deliver);
        }
    }

    private Slot awaitSlot() {
        Slot slot;
        while ((slot = sequencer.freeSlot()) == null) {
            pollOrPark();
        }
        return slot;
    }

    private void pollOrPark() {
        if (!sequencer.poll(deliver)) {
            LockSupport.park(this);
        }
    }

    private void deliver(Slot slot) {
        FrameBuffer frames = slot.output.answers();
        if (slot.kind == Slot.Kind.ABANDONED) {
            throw new IllegalStateException("the node is no longer the leader");
        }
        if (slot.kind == Slot.Kind.LOGON) {
            nextNumber = slot.result;
            rejected = Frames.decode(frames.buffer(), 0, new LoggedOnDecoder()).rejected();
        } else {
            for (int frame = 0; frame < frames.length(); frame = frames.next(frame)) {
                answers.onAnswer(frames.buffer(), frame);
            }
        }
    }

    /** Stops the pipeline. Call {@link #awaitAnswers} first, or queued commands may never be applied. */
    @Override
    public void close() {
        sequencer.close();
    }
}
