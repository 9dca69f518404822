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

/** The one thread that applies commands. It sees a command only after it is on disk. */
final class BusinessStage extends Stage implements Observer {
    /** Replaying fewer commands than this is quicker than taking a snapshot of them. */
    private static final long WORTH_A_SNAPSHOT = 10_000;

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
        noteWhatIsDue();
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
                >= (dayClosed ? Math.min(WORTH_A_SNAPSHOT, snapshotEvery) : snapshotEvery);
        dayClosed = false;
        if (endOfBatch || snapshotDue) {
            noteWhatIsDue();
            release(sequence);
        }
        if (snapshotDue) {
            snapshot();
        }
    }

    private void noteWhatIsDue() {
        rulesVersion = state.rulesVersion();
        nextDeadlineNs = state.nextDeadlineNs();
        limitsDue = state.limitsWithin(memory);
    }

    /** The close is answered only once an auditor could find its digest. */
    @Override
    public void onClose(StateMachine closed) {
        journal.raiseHighWaterMark();
        directory.digests().write(closed.dayDigest());
        dayClosed = true;
    }

    /** As of the last slot released. Any thread may call this. */
    long nextDeadlineNs() {
        return nextDeadlineNs;
    }

    /** As of the last slot released. Any thread may call this. */
    @Nullable
    String limitsDue() {
        return limitsDue;
    }

    /** The version in force after the last slot that was released. Any thread may call this. */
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

    /** Confirmations are encoded only for members that someone has subscribed to since the start. */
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

    /** Saves the state, if it has changed. Another thread may call this once the stage has stopped. */
    void snapshot() {
        if (state.sequence() > lastSnapshot) {
            journal.raiseHighWaterMark();
            directory.snapshots().write(state.sequence(), state.rulesVersion(), state::write);
            lastSnapshot = state.sequence();
        }
    }
}
