package io.novate.codecs;

import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.StampEncoder;
import io.novate.codecs.sbe.TradeDecoder;
import org.agrona.concurrent.UnsafeBuffer;

/** Builds a journal record from the commands that a gateway has received. It reuses its memory. Not thread-safe. */
public final class RecordBuilder {
    /** The maximum length of a record, in bytes. */
    public static final int MAX_LENGTH = 16 * 1024;

    /**
     * A stamp is written in schema version 1 unless its record needs a newer program. This lets nodes of different
     * releases share a cluster, and makes an older program stop at the stamp of a record that it could not apply.
     */
    private static final int SHORT_STAMP_VERSION = 1;

    private static final int SHORT_STAMP_LENGTH = StampEncoder.rulesEncodingOffset();
    private static final int STAMP_GROWTH = StampEncoder.BLOCK_LENGTH - SHORT_STAMP_LENGTH;

    private final FrameBuffer frames = new FrameBuffer();
    private final StampEncoder stamp = new StampEncoder();
    private RulesVersion startingRules = RulesVersion.NEWEST;
    private boolean copied;
    private int commands;
    private boolean onlyTrades;

    /**
     * Starts a record with no commands.
     *
     * @param number the number, within the session, of the first command to be added
     */
    public RecordBuilder begin(Door gateway, Sender sender, String session, long number) {
        frames.clear();
        frames.add(stamp)
                .door(gateway)
                .role(sender.role())
                .user(sender.user())
                .member(sender.member())
                .session(session)
                .number(number);
        Frames.putHeaders(frames.bytes(), 0, StampEncoder.TEMPLATE_ID, SHORT_STAMP_LENGTH, SHORT_STAMP_VERSION);
        frames.endLastAt(Frames.HEADER_LENGTH + SHORT_STAMP_LENGTH);
        startingRules = RulesVersion.NEWEST;
        copied = false;
        commands = 0;
        onlyTrades = true;
        return stamp(0, 0, 0);
    }

    /** Copies a record from a cluster's log, to give it a sequence number and time. It keeps its rules version. */
    public RecordBuilder copy(CommandRecord record) {
        frames.clear();
        frames.add(record.buffer(), 0, record.buffer().capacity());
        stamp.wrap(frames.buffer(), Frames.HEADER_LENGTH);
        copied = true;
        commands = (int) record.stamp().commands();
        onlyTrades = false;
        return this;
    }

    /** Chooses the rules version that the journal starts at, if this is its first record. The default is the newest. */
    public RecordBuilder startingAt(RulesVersion rules) {
        startingRules = rules;
        return this;
    }

    public boolean hasRoomFor(int frameLength) {
        return frames.length() + frameLength + STAMP_GROWTH <= MAX_LENGTH;
    }

    /** Appends a copy of a command that has passed the schema's shape check. */
    public RecordBuilder add(UnsafeBuffer source, int frame) {
        if (Frames.version(source, frame) > SHORT_STAMP_VERSION) {
            useFullStamp();
        }
        frames.add(source, frame, Frames.length(source, frame));
        onlyTrades &= Frames.templateId(source, frame) == TradeDecoder.TEMPLATE_ID;
        commands++;
        return this;
    }

    /** Finishes the record by setting its first sequence number, its command count, its time and its random seed. */
    public RecordBuilder stamp(long sequence, long timeNs, long seed) {
        stamp.sequence(sequence).commands(commands).timeNs(timeNs).seed(seed);
        return sequence == 1 && !copied ? markAsFirst() : this;
    }

    /** Writes the starting rules version into a record that is, or may become, the journal's first. */
    public RecordBuilder markAsFirst() {
        if (startingRules != RulesVersion.V1) {
            useFullStamp();
            stamp.rules(startingRules.number());
        }
        return this;
    }

    private void useFullStamp() {
        if (Frames.version(frames.bytes(), 0) == SHORT_STAMP_VERSION) {
            frames.insert(Frames.HEADER_LENGTH + SHORT_STAMP_LENGTH, STAMP_GROWTH);
            Frames.putHeaders(
                    frames.bytes(),
                    0,
                    StampEncoder.TEMPLATE_ID,
                    StampEncoder.BLOCK_LENGTH,
                    StampEncoder.SCHEMA_VERSION);
            stamp.rules(StampEncoder.rulesNullValue());
        }
    }

    public int commands() {
        return commands;
    }

    /**
     * Returns false if the record holds only trades. Trades use no random numbers, so the caller can save the cost of
     * generating a seed.
     */
    public boolean needsSeed() {
        return !onlyTrades;
    }

    /** Points a cursor at the record. */
    public CommandRecord readWith(CommandRecord record) {
        return record.wrap(frames.buffer(), 0, frames.length());
    }
}
