package io.novate.replay;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.Engine;
import io.novate.engine.Memory;
import io.novate.engine.Output;
import io.novate.engine.statements.Statements;
import io.novate.journal.DayDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that the journal determines: the engine and the sessions. The server and every replay go through this. */
public final class StateMachine {
    private final Engine engine;
    private final Sessions sessions = new Sessions();
    private final byte[] journalDigest = new byte[Sha256.LENGTH];
    private long sequence;

    public StateMachine() {
        this(new Engine());
    }

    private StateMachine(Engine engine) {
        this.engine = engine;
    }

    /**
     * Applies a record's commands.
     *
     * @param digest the journal's digest through this record
     */
    public void apply(CommandRecord record, byte[] digest, Output output, Observer observer) {
        System.arraycopy(digest, 0, journalDigest, 0, journalDigest.length);
        if (sequence == 0) {
            engine.startAt(record.startingRules());
        }
        Session session = record.stamp().number() == 0 ? null : sessions.findOrAdd(record);
        boolean mayResend = record.stamp().door() != Door.LOCAL;
        while (record.next()) {
            int day = engine.closedDays();
            int firstEvent = output.events().length();
            engine.apply(record, output);
            sequence = record.sequence();
            if (session != null) {
                session.answered(record, output.answers(), day, mayResend);
            }
            observer.onCommand(this, record, output, firstEvent);
            if (engine.closedDays() != day) {
                sessions.forgetIdleBefore(engine.closedDays() - engine.windowDays());
                observer.onClose(this);
                if (observer.isDone()) {
                    return;
                }
            }
        }
    }

    /** The last command applied. */
    public long sequence() {
        return sequence;
    }

    /** The rules version in force. Before the first command it is the newest, at which a new journal starts. */
    public RulesVersion rulesVersion() {
        return engine.rulesVersion();
    }

    /** When a {@code clock} command would next have something to do, or the end of time. */
    public long nextDeadlineNs() {
        return engine.nextDeadlineNs();
    }

    /** The {@code rulebook} command that would keep the market within some memory, or null while it has room. */
    public @Nullable String limitsWithin(Memory memory) {
        return engine.limitsWithin(memory);
    }

    /** Chooses the members whose trade confirmations are put in the output; at first, all. */
    public void confirmTradesTo(Predicate<String> members) {
        engine.confirmTradesTo(members);
    }

    public Statements statements() {
        return engine.statements();
    }

    /** The session that a record's stamp names. One with no commands yet is not remembered. */
    public Session session(CommandRecord record) {
        Session session = sessions.find(record);
        return session == null ? new Session() : session;
    }

    /** False if a member's user would pass its limit by starting the session that a record's stamp names. */
    public boolean hasRoomForSession(CommandRecord record) {
        return sessions.hasRoomFor(record);
    }

    /** The SHA-256 of the business state, which a rejected command leaves as it was. */
    public byte[] businessDigest() {
        return engine.digest();
    }

    /** The digest of the day that the last command closed. */
    public DayDigest dayDigest() {
        return new DayDigest(
                rulesVersion().number(),
                requireNonNull(statements().lastClosedDay()),
                sequence,
                HexFormat.of().formatHex(businessDigest()),
                HexFormat.of().formatHex(journalDigest));
    }

    boolean hasJournalDigest(byte[] digest) {
        return Arrays.equals(journalDigest, digest);
    }

    /**
     * Whether a state that was read from a snapshot is this one. The snapshot may be from an older release, whose answers
     * had other wording and fewer fields, so those differences do not count.
     */
    public boolean matchesSnapshot(StateMachine saved) {
        return sequence == saved.sequence
                && hasJournalDigest(saved.journalDigest)
                && sessions.matchSnapshot(saved.sessions)
                && Arrays.equals(StateWriter.digestOf(engine::write), StateWriter.digestOf(saved.engine::write));
    }

    /** Saves the state between two records. */
    public void write(StateWriter out) {
        engine.write(out);
        out.number(sequence).bytes(journalDigest);
        sessions.write(out);
    }

    public static StateMachine read(StateReader in) {
        StateMachine state = new StateMachine(Engine.read(in));
        state.sequence = in.number();
        System.arraycopy(in.bytes(), 0, state.journalDigest, 0, Sha256.LENGTH);
        state.sessions.read(in);
        return state;
    }
}
