package io.novate.codecs;

import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.StampDecoder;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Reads a record: a stamp, then one or more commands that arrived together from one sender. It is a cursor, reused
 * from record to record; call {@link #next} to reach each command.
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

    /** Puts the cursor before the first command of a record, which lies on the heap. */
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

    /** Moves to the next command, if there is one. */
    public boolean next() {
        int following = frame + Frames.length(bytes(), start + frame);
        if (following >= buffer.capacity()) {
            return false;
        }
        frame = following;
        index++;
        return true;
    }

    /** Exactly the record's bytes. */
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

    /** The rules version at which the journal starts. It has a meaning only in the journal's first record. */
    public RulesVersion startingRules() {
        return stamp.rules() == StampDecoder.rulesNullValue() ? RulesVersion.V1 : RulesVersion.of(stamp.rules());
    }

    /** Where the current command's frame starts. */
    public int frame() {
        return frame;
    }

    /** The array that the record lies in. */
    public byte[] bytes() {
        return buffer.byteArray();
    }

    /** Where the current command's block starts in {@link #bytes}. */
    public int block() {
        return start + frame + Frames.HEADER_LENGTH;
    }

    /** For looking ahead: the block after one, if that is of another command of the same kind; or else -1. */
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

    /** The current command's place in the journal. */
    public long sequence() {
        return firstSequence + index;
    }

    /** The current command's place in its session. */
    public long number() {
        return firstNumber + index;
    }

    public long seed() {
        return stamp.seed() + index;
    }

    /** Commands that came together are a nanosecond apart, so that their order in time does not depend on the batch. */
    public long timeNs() {
        return stamp.timeNs() + index;
    }

    public Role role() {
        return role;
    }

    /** Allocates. */
    public Sender sender() {
        return new Sender(role, stamp.user(), stamp.member());
    }
}
