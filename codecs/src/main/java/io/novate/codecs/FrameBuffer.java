package io.novate.codecs;

import io.novate.codecs.sbe.MessageHeaderEncoder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** A reusable buffer of consecutive frames, which grows as needed. Not thread-safe. */
public final class FrameBuffer {
    private static final int INITIAL_CAPACITY = 1024;

    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[INITIAL_CAPACITY]);
    private int length;
    private int last;

    /** Returns a view of the frames. It stays the same object even when the buffer grows. */
    public UnsafeBuffer buffer() {
        return buffer;
    }

    /** Returns the backing array. Adding a frame may replace the array, so do not keep it. */
    public byte[] bytes() {
        return buffer.byteArray();
    }

    public int length() {
        return length;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    /** Returns the offset of the newest frame. */
    public int last() {
        return last;
    }

    /** Returns the offset of the frame that follows the given one. */
    public int next(int frame) {
        return frame + Frames.length(bytes(), frame);
    }

    /** Adds a frame and points the encoder at it. The memory is not cleared, so the caller sets every field. */
    public <E extends MessageEncoderFlyweight> E add(E encoder) {
        encoder.wrap(buffer, add(encoder.sbeTemplateId(), encoder.sbeBlockLength()));
        return encoder;
    }

    /** Adds a frame and returns the offset of its block. The memory is not cleared. */
    public int add(int templateId, int blockLength) {
        last = extend(Frames.HEADER_LENGTH + blockLength);
        Frames.putHeaders(bytes(), last, templateId, blockLength, MessageHeaderEncoder.SCHEMA_VERSION);
        return last + Frames.HEADER_LENGTH;
    }

    /** Records the new length of the newest frame, after the caller has shortened it. */
    public void endLastAt(int frameLength) {
        length = last + frameLength;
    }

    /** Appends the variable-length text field that ends the newest frame, and updates the frame's length. */
    public void addText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int at = extend(Integer.BYTES + bytes.length);
        buffer.putInt(at, bytes.length, ByteOrder.LITTLE_ENDIAN);
        buffer.putBytes(at + Integer.BYTES, bytes);
        Frames.putLength(buffer, last, length - last);
    }

    /** Appends a copy of one or more whole frames. The source must be backed by a byte array. */
    public void add(UnsafeBuffer source, int offset, int bytes) {
        last = extend(bytes);
        source.boundsCheck(offset, bytes);
        System.arraycopy(source.byteArray(), source.wrapAdjustment() + offset, bytes(), last, bytes);
    }

    /** Opens a gap at an offset by moving the later frames. The caller fills the gap and corrects the headers. */
    void insert(int offset, int bytes) {
        int end = extend(bytes);
        System.arraycopy(bytes(), offset, bytes(), offset + bytes, end - offset);
        last += last >= offset ? bytes : 0;
    }

    public void clear() {
        length = 0;
        last = 0;
    }

    /** Clears the buffer, and releases its memory if it has grown beyond {@code maxCapacity}. */
    public void clearAndTrim(int maxCapacity) {
        clear();
        if (buffer.capacity() > maxCapacity) {
            buffer.wrap(new byte[INITIAL_CAPACITY]);
        }
    }

    private int extend(int bytes) {
        int start = length;
        length = Math.addExact(start, bytes);
        if (length > buffer.capacity()) {
            grow();
        }
        return start;
    }

    private void grow() {
        int capacity = (int) Math.min(Integer.MAX_VALUE - 8, Math.max(length, 2L * buffer.capacity()));
        buffer.wrap(Arrays.copyOf(bytes(), capacity));
    }
}
