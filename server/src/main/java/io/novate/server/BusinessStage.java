package io.novate.server;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.LoggedOnEncoder;
import io.novate.engine.Memory;
import io.novate.journal.DataDirectory;
import io.novate.journal.JournalWriter;
import io.novate.replay.Observer;
import io.novate.replay.Recovery;
import io.novate.replay.Session;
import io.novate.replay.StateMachine;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline stage that applies commands. Its thread is the only one that uses the state while the pipeline runs. It
 * sees a command only after the command is on disk.
 */
final class BusinessStage extends Stage implements Observer {
    /** A close takes a snapshot only after this many commands. Replaying fewer is quicker than writing a snapshot. */
    private static final long MIN_COMMANDS_FOR_CLOSE_SNAPSHOT = 10_000;

    private final CommandRecord record = new CommandRecord();
    private final DataDirectory directory;
    private final StateMachine state;
    private final JournalWriter journal;
    private final long snapshotEvery;
    private final Set<String> subscribed = new HashSet<>();
    private final Memory memory;
    private long lastSnapshot;
    private boolean dayClosed;
    private volatile RulesVersion rulesVersion = RulesVersion.NEWEST;
    private volatile long nextDeadlineNs;
    private volatile @Nullable String limitsDue;

    BusinessStage(DataDirectory directory, Recovery recovery, PipelineSettings settings) {
        this.directory = directory;
        this.state = recovery.state();
        this.journal = recovery.journal();
        snapshotEvery = settings.snapshotEvery() == 0 ? Long.MAX_VALUE : settings.snapshotEvery();
        memory = settings.memory();
        lastSnapshot = recovery.snapshotSequence();
        state.confirmTradesTo(subscribed::contains);
        publishStatus();
    }

    @Override
    public void onEvent(Slot slot, long sequence, boolean endOfBatch) {
        slot.output.clear();
        if (slot.kind != Slot.Kind.SNAPSHOT) {
            slot.record.readWith(record);
        }
        switch (slot.kind) {
            case COMMANDS -> state.apply(record, slot.journalDigest, slot.output, this);
            case RESEND -> slot.result = repeatAnswers(slot.output.answers());
            case LOGON -> slot.result = logOn(slot.output.answers());
            case SUBSCRIBE -> slot.result = subscribe(slot.member);
            case SNAPSHOT -> snapshot();
            case ABANDONED -> throw new IllegalStateException("an abandoned slot was published");
        }
        boolean snapshotDue = state.sequence() - lastSnapshot
                >= (dayClosed ? Math.min(MIN_COMMANDS_FOR_CLOSE_SNAPSHOT, snapshotEvery) : snapshotEvery);
        dayClosed = false;
        if (endOfBatch || snapshotDue) {
            publishStatus();
            release(sequence);
        }
        if (snapshotDue) {
            snapshot();
        }
    }

    private void publishStatus() {
        rulesVersion = state.rulesVersion();
        nextDeadlineNs = state.nextDeadlineNs();
        limitsDue = state.limitsWithin(memory);
    }

    /**
     * Writes the day's digest before the close is answered, so that an auditor can find it as soon as the answer
     * arrives.
     */
    @Override
    public void onClose(StateMachine closed) {
        journal.raiseHighWaterMark();
        directory.digests().write(closed.dayDigest());
        dayClosed = true;
    }

    /** Returns the engine's next deadline, as of the last released slot. Any thread may call this. */
    long nextDeadlineNs() {
        return nextDeadlineNs;
    }

    /**
     * Returns the {@code rulebook} command that is needed to stay within memory, or null, as of the last released slot.
     * Any thread may call this.
     */
    @Nullable
    String limitsDue() {
        return limitsDue;
    }

    /** Returns the rules version in force, as of the last released slot. Any thread may call this. */
    RulesVersion rulesVersion() {
        return rulesVersion;
    }

    private long repeatAnswers(FrameBuffer answers) {
        Session session = state.session(record);
        while (record.next()) {
            if (!session.repeatAnswer(record, answers)) {
                return record.number();
            }
        }
        return 0;
    }

    /**
     * Starts encoding a member's trade confirmations, which continues until the server stops. Returns the member's
     * event count, or -1 if there is no such member.
     */
    private long subscribe(String member) {
        long events = state.statements().eventCount(member).orElse(-1);
        if (events >= 0 && subscribed.add(member)) {
            state.confirmTradesTo(subscribed::contains);
        }
        return events;
    }

    private long logOn(FrameBuffer answers) {
        if (!state.hasRoomForSession(record)) {
            return 0;
        }
        Session session = state.session(record);
        answers.add(new LoggedOnEncoder()).nextNumber(session.next()).rejected(session.rejected());
        return session.next();
    }

    /** Saves a snapshot if the state has changed. Another thread may call this only after the stage has stopped. */
    void snapshot() {
        if (state.sequence() > lastSnapshot) {
            journal.raiseHighWaterMark();
            directory.snapshots().write(state.sequence(), state.rulesVersion(), state::write);
            lastSnapshot = state.sequence();
        }
    }
}
