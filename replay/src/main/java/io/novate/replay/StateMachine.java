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

/**
 * All the state that the journal determines: the engine and the sessions. The server and every replay apply commands
 * through this class. Not thread-safe: only one thread at a time may use it.
 */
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
     * @param digest the journal's digest up to and including this record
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
                session.onAnswered(record, output.answers(), day, mayResend);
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

    /** Returns the sequence number of the last command applied. */
    public long sequence() {
        return sequence;
    }

    /** Returns the rules version in force. Before the first command it is the newest, at which a new journal starts. */
    public RulesVersion rulesVersion() {
        return engine.rulesVersion();
    }

    /**
     * Returns the earliest time at which a {@code clock} command would have work to do, or {@code Long.MAX_VALUE} if
     * there is no deadline.
     */
    public long nextDeadlineNs() {
        return engine.nextDeadlineNs();
    }

    /**
     * Returns the text of a {@code rulebook} command that lowers limits so that the market stays within the given
     * memory, or null if no limit needs lowering.
     */
    public @Nullable String limitsWithin(Memory memory) {
        return engine.limitsWithin(memory);
    }

    /** Chooses the members whose trade confirmations are put in the output. The default is all members. */
    public void confirmTradesTo(Predicate<String> members) {
        engine.confirmTradesTo(members);
    }

    public Statements statements() {
        return engine.statements();
    }

    /**
     * Returns the session that a record's stamp names. If it has no commands yet, returns an empty one that is not
     * stored.
     */
    public Session session(CommandRecord record) {
        Session session = sessions.find(record);
        return session == null ? new Session() : session;
    }

    /** Returns false if starting the session that a record's stamp names would take a member's user over its limit. */
    public boolean hasRoomForSession(CommandRecord record) {
        return sessions.hasRoomFor(record);
    }

    /** Returns the SHA-256 of the business state. A rejected command does not change it. */
    public byte[] businessDigest() {
        return engine.digest();
    }

    /** Returns the digest of the day that the last command closed. */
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
     * Returns whether a state that was read from a snapshot equals this one. The snapshot may be from an older release,
     * whose answers had other wording and fewer fields, so those differences are ignored.
     */
    public boolean matchesSnapshot(StateMachine saved) {
        return sequence == saved.sequence
                && hasJournalDigest(saved.journalDigest)
                && sessions.matchSnapshot(saved.sessions)
                && Arrays.equals(StateWriter.digestOf(engine::write), StateWriter.digestOf(saved.engine::write));
    }

    /** Saves the state. Call it only between two records. */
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
