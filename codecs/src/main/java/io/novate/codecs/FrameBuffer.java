package io.novate.codecs;

import io.novate.codecs.sbe.MessageHeaderEncoder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Frames laid end to end in memory that grows as needed and is reused. Not thread-safe. */
public final class FrameBuffer {
    private static final int INITIAL_CAPACITY = 1024;

    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[INITIAL_CAPACITY]);
    private int length;
    private int last;

    /** The same object for this buffer's whole life. */
    public UnsafeBuffer buffer() {
        return buffer;
    }

    /** The memory behind the buffer, until the next frame is added. */
    public byte[] bytes() {
        return buffer.byteArray();
    }

    public int length() {
        return length;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    /** Where the newest frame starts. */
    public int last() {
        return last;
    }

    /** Where the frame after this one starts. */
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

    /** Takes note that the newest frame has been shortened. */
    public void endLastAt(int frameLength) {
        length = last + frameLength;
    }

    /** Ends the newest frame with its text field. */
    public void addText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int at = extend(Integer.BYTES + bytes.length);
        buffer.putInt(at, bytes.length, ByteOrder.LITTLE_ENDIAN);
        buffer.putBytes(at + Integer.BYTES, bytes);
        Frames.putLength(buffer, last, length - last);
    }

    /** Copies in one or more whole frames from the heap. */
    public void add(UnsafeBuffer source, int offset, int bytes) {
        last = extend(bytes);
        source.boundsCheck(offset, bytes);
        System.arraycopy(source.byteArray(), source.wrapAdjustment() + offset, bytes(), last, bytes);
    }

    /** Opens a gap at an offset, moving later frames along. The caller fills it and corrects the headers. */
    void insert(int offset, int bytes) {
        int end = extend(bytes);
        System.arraycopy(bytes(), offset, bytes(), offset + bytes, end - offset);
        last += last >= offset ? bytes : 0;
    }

    public void clear() {
        length = 0;
        last = 0;
    }

    /** Clears, and gives back the memory if a burst grew it past a size. */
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
