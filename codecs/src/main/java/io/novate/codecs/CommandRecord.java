package io.novate.codecs;

import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.StampDecoder;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A cursor over one journal record. A record is a stamp (sequence number, time, seed and sender), followed by one or
 * more commands that arrived together from that sender. Call {@link #next} to reach each command.
 *
 * <p>One cursor is reused from record to record. Not thread-safe.
 */
public final class CommandRecord {
    private final StampDecoder stamp = new StampDecoder();
    private final UnsafeBuffer buffer = new UnsafeBuffer();
    private long firstSequence;
    private long firstNumber;
    private Role role = Role.NULL_VAL;
    private int start;
    private int index;
    private int frame;

    /** Puts the cursor before the first command of a record. The source must be backed by a byte array. */
    public CommandRecord wrap(UnsafeBuffer source, int offset, int length) {
        buffer.wrap(source, offset, length);
        start = buffer.wrapAdjustment();
        Frames.decode(buffer, 0, stamp);
        firstSequence = stamp.sequence();
        firstNumber = stamp.number();
        role = stamp.role();
        return rewind();
    }

    public CommandRecord rewind() {
        index = -1;
        frame = 0;
        return this;
    }

    /** Moves to the next command. Returns false if the record has no more. */
    public boolean next() {
        int following = frame + Frames.length(bytes(), start + frame);
        if (following >= buffer.capacity()) {
            return false;
        }
        frame = following;
        index++;
        return true;
    }

    /** Returns a view of exactly the record's bytes. */
    public UnsafeBuffer buffer() {
        return buffer;
    }

    public StampDecoder stamp() {
        return stamp;
    }

    public long firstSequence() {
        return firstSequence;
    }

    public long lastSequence() {
        return firstSequence + stamp.commands() - 1;
    }

    /** Returns the rules version at which the journal starts. It has a meaning only in the journal's first record. */
    public RulesVersion startingRules() {
        return stamp.rules() == StampDecoder.rulesNullValue() ? RulesVersion.V1 : RulesVersion.of(stamp.rules());
    }

    /** Returns the offset of the current command's frame in {@link #buffer}. */
    public int frame() {
        return frame;
    }

    /** Returns the array that holds the record. The record does not always start at index 0. */
    public byte[] bytes() {
        return buffer.byteArray();
    }

    /** Returns the index in {@link #bytes} of the current command's fixed block, which follows the frame's headers. */
    public int block() {
        return start + frame + Frames.HEADER_LENGTH;
    }

    /**
     * Looks ahead without moving the cursor. Given the index of one command's block, returns that of the next command's
     * block, or -1 if the record ends or the next command has a different template id.
     */
    public int nextBlockOfSameKind(int block) {
        int from = block - Frames.HEADER_LENGTH;
        int following = from + Frames.length(bytes(), from);
        boolean same = following < start + buffer.capacity()
                && Frames.templateId(bytes(), following) == Frames.templateId(bytes(), from);
        return same ? following + Frames.HEADER_LENGTH : -1;
    }

    public int templateId() {
        return Frames.templateId(bytes(), start + frame);
    }

    /** Returns the current command's sequence number in the journal. */
    public long sequence() {
        return firstSequence + index;
    }

    /** Returns the current command's number in its sender's session. */
    public long number() {
        return firstNumber + index;
    }

    public long seed() {
        return stamp.seed() + index;
    }

    /**
     * Returns the current command's time. The commands of one record are a nanosecond apart, so that their order in
     * time does not depend on how they were batched.
     */
    public long timeNs() {
        return stamp.timeNs() + index;
    }

    public Role role() {
        return role;
    }

    /** Returns the record's sender. This allocates, so the trade path must not call it. */
    public Sender sender() {
        return new Sender(role, stamp.user(), stamp.member());
    }
}
