package io.novate.codecs;

import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.StampEncoder;
import io.novate.codecs.sbe.TradeDecoder;
import org.agrona.concurrent.UnsafeBuffer;

/** Puts a record together at a door, in memory that is reused. */
public final class RecordBuilder {
    /** No record is longer. */
    public static final int MAX_LENGTH = 16 * 1024;

    private final FrameBuffer frames = new FrameBuffer();
    private final StampEncoder stamp = new StampEncoder();
    private int commands;
    private boolean onlyTrades;

    /**
     * Starts a record with no commands.
     *
     * @param number the place in the session of the first command to be added
     */
    public RecordBuilder begin(Door door, Sender sender, String session, long number) {
        frames.clear();
        frames.add(stamp)
                .door(door)
                .role(sender.role())
                .user(sender.user())
                .member(sender.member())
                .session(session)
                .number(number);
        commands = 0;
        onlyTrades = true;
        return stamp(0, 0, 0);
    }

    /** Takes over a record that was put together elsewhere, to stamp it. */
    public RecordBuilder copy(CommandRecord record) {
        frames.clear();
        frames.add(record.buffer(), 0, record.buffer().capacity());
        stamp.wrap(frames.buffer(), Frames.HEADER_LENGTH);
        commands = (int) record.stamp().commands();
        onlyTrades = false;
        return this;
    }

    public boolean hasRoomFor(int frameLength) {
        return frames.length() + frameLength <= MAX_LENGTH;
    }

    /** Copies in a command whose shape has been checked. */
    public RecordBuilder add(UnsafeBuffer source, int frame) {
        frames.add(source, frame, Frames.length(source, frame));
        onlyTrades &= Frames.templateId(source, frame) == TradeDecoder.TEMPLATE_ID;
        commands++;
        return this;
    }

    /** Finishes the record. */
    public RecordBuilder stamp(long sequence, long timeNs, long seed) {
        stamp.sequence(sequence).commands(commands).timeNs(timeNs).seed(seed);
        return this;
    }

    public int commands() {
        return commands;
    }

    /** Trades draw no random numbers, so a record of nothing else can go without the cost of a seed. */
    public boolean needsSeed() {
        return !onlyTrades;
    }

    /** Points a cursor at the record. */
    public CommandRecord readWith(CommandRecord record) {
        return record.wrap(frames.buffer(), 0, frames.length());
    }
}
