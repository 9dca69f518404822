package io.novate.replay;

import io.novate.codecs.Bytes;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.Protocol;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RejectedDecoder;
import io.novate.codecs.sbe.RejectedEncoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One client's numbered stream of commands, with the answers to the latest of them. A client that resends a command
 * gets the original answer. That holds after a restart too, because snapshots and replay rebuild the session.
 */
public final class Session {
    /**
     * The size of one slot of the ring of answers. A slot holds the command's checksum, then its answer if that fits.
     */
    private static final int SLOT_BYTES = 64;

    private static final int INITIAL_SLOTS = 4;

    private final CRC32C crc = new CRC32C();
    private long next = 1;
    private long rejected;
    private int lastActiveDay;
    private long lastSequence;
    private long firstKept = 1;
    private UnsafeBuffer slots = new UnsafeBuffer(new byte[INITIAL_SLOTS * SLOT_BYTES]);

    /** The answers that do not fit their slot. Only rejections are that long. */
    private byte[] @Nullable [] longAnswers = new byte[INITIAL_SLOTS][];

    Session() {}

    /** Returns the session's first command number that is not yet in the journal. */
    public long next() {
        return next;
    }

    public long rejected() {
        return rejected;
    }

    /**
     * Counts the record's current command, whose answer is the last frame of {@code answers}.
     *
     * @param day the number of days closed so far
     * @param keep whether to keep the answer for a resend
     */
    void onAnswered(CommandRecord record, FrameBuffer answers, int day, boolean keep) {
        if (record.number() != next) {
            throw new IllegalStateException("command " + record.number() + " of a session came instead of " + next);
        }
        if (Frames.templateId(answers.buffer(), answers.last()) == RejectedDecoder.TEMPLATE_ID) {
            rejected++;
        }
        lastActiveDay = day;
        lastSequence = record.sequence();
        if (keep) {
            keep(checksum(record), answers.buffer(), answers.last());
        } else {
            firstKept = ++next;
        }
    }

    private void keep(int checksum, UnsafeBuffer source, int frame) {
        if (next - firstKept == longAnswers.length) {
            makeRoom();
        }
        int slot = slot(next++);
        int length = Frames.length(source, frame);
        Bytes.putInt(slots.byteArray(), slot * SLOT_BYTES, checksum);
        if (length <= SLOT_BYTES - Integer.BYTES) {
            System.arraycopy(source.byteArray(), frame, slots.byteArray(), slot * SLOT_BYTES + Integer.BYTES, length);
            if (longAnswers[slot] != null) {
                longAnswers[slot] = null;
            }
        } else {
            byte[] answer = new byte[length];
            source.getBytes(frame, answer);
            longAnswers[slot] = answer;
        }
    }

    private void makeRoom() {
        int capacity = longAnswers.length;
        if (capacity == Protocol.WINDOW) {
            firstKept++;
            return;
        }
        // Double the ring and copy the old content into both halves, so that every number still finds its answer.
        slots = new UnsafeBuffer(Arrays.copyOf(slots.byteArray(), 2 * capacity * SLOT_BYTES));
        slots.putBytes(capacity * SLOT_BYTES, slots.byteArray(), 0, capacity * SLOT_BYTES);
        longAnswers = Arrays.copyOf(longAnswers, 2 * capacity);
        System.arraycopy(longAnswers, 0, longAnswers, capacity, capacity);
    }

    /**
     * Gives a resent command its original answer, or a rejection if that answer is no longer kept.
     *
     * @return false if a different command had this number
     */
    public boolean repeatAnswer(CommandRecord record, FrameBuffer answers) {
        if (record.number() < firstKept) {
            answers.add(new RejectedEncoder())
                    .number(record.number())
                    .sequence(RejectedEncoder.sequenceNullValue())
                    .reason(Reason.ANSWER_NOT_KEPT);
            answers.addText("this command was handled when it was first sent; find its answer with replay dump");
            return true;
        }
        if (storedChecksum(record.number()) != checksum(record)) {
            return false;
        }
        byte[] answer = answer(record.number());
        answers.add(new UnsafeBuffer(answer), 0, answer.length);
        return true;
    }

    private byte[] answer(long number) {
        byte[] answer = longAnswers[slot(number)];
        if (answer == null) {
            int frame = slot(number) * SLOT_BYTES + Integer.BYTES;
            answer = new byte[Frames.length(slots, frame)];
            slots.getBytes(frame, answer);
        }
        return answer;
    }

    private int storedChecksum(long number) {
        return Bytes.getInt(slots.byteArray(), slot(number) * SLOT_BYTES);
    }

    private int slot(long number) {
        return (int) number & (longAnswers.length - 1);
    }

    private int checksum(CommandRecord record) {
        UnsafeBuffer frames = record.buffer();
        crc.reset();
        crc.update(frames.byteArray(), frames.wrapAdjustment() + record.frame(), Frames.length(frames, record.frame()));
        return (int) crc.getValue();
    }

    /** Drops the answers if the session's last command was before the given day. Its numbering is never dropped. */
    void forgetIfIdleBefore(int day) {
        if (lastActiveDay < day && keepsAnswers()) {
            forgetAnswers();
        }
    }

    boolean keepsAnswers() {
        return firstKept < next;
    }

    long lastSequence() {
        return lastSequence;
    }

    void forgetAnswers() {
        firstKept = next;
        slots = new UnsafeBuffer(new byte[INITIAL_SLOTS * SLOT_BYTES]);
        longAnswers = new byte[INITIAL_SLOTS][];
    }

    boolean matchesSnapshot(Session saved) {
        return next == saved.next
                && rejected == saved.rejected
                && lastActiveDay == saved.lastActiveDay
                && lastSequence == saved.lastSequence
                && firstKept == saved.firstKept
                && LongStream.range(firstKept, next)
                        .allMatch(number -> storedChecksum(number) == saved.storedChecksum(number)
                                && isSameAnswer(answer(number), saved.answer(number)));
    }

    /**
     * Compares only the fields that the saved answer has, and not its text. The schema only appends fields, and text
     * comes after the last of them.
     */
    private static boolean isSameAnswer(byte[] rebuilt, byte[] saved) {
        UnsafeBuffer rebuiltFrame = new UnsafeBuffer(rebuilt);
        UnsafeBuffer savedFrame = new UnsafeBuffer(saved);
        int end = Frames.HEADER_LENGTH + Frames.blockLength(savedFrame, 0);
        return Frames.templateId(rebuiltFrame, 0) == Frames.templateId(savedFrame, 0)
                && Frames.blockLength(rebuiltFrame, 0) >= Frames.blockLength(savedFrame, 0)
                && Arrays.equals(rebuilt, Frames.HEADER_LENGTH, end, saved, Frames.HEADER_LENGTH, end);
    }

    void write(StateWriter out) {
        out.number(rejected)
                .number(lastActiveDay)
                .number(lastSequence)
                .number(firstKept)
                .number(next - firstKept);
        for (long number = firstKept; number < next; number++) {
            out.number(storedChecksum(number)).bytes(answer(number));
        }
    }

    static Session read(StateReader in) {
        Session session = new Session();
        session.rejected = in.number();
        session.lastActiveDay = in.smallNumber();
        session.lastSequence = in.number();
        session.firstKept = in.number();
        session.next = session.firstKept;
        in.each(() -> session.keep(in.smallNumber(), new UnsafeBuffer(in.bytes()), 0));
        return session;
    }
}
