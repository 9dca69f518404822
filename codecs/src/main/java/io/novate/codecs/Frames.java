package io.novate.codecs;

import io.novate.codecs.sbe.MessageHeaderEncoder;
import io.novate.codecs.sbe.TradeConfirmedDecoder;
import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;

/**
 * Reads and writes frames that use FIX's Simple Open Framing Header: a big-endian length that includes the header, a
 * big-endian encoding type, then one SBE message. The same frames are used on the wire, in the journal and in the
 * engine's output. Every buffer passed to this class must be backed by a byte array.
 */
public final class Frames {
    /** The encoding type that stands for little-endian SBE 1.0. */
    public static final int ENCODING_TYPE = 0xEB50;

    public static final int FRAMING_LENGTH = 6;
    public static final int HEADER_LENGTH = FRAMING_LENGTH + MessageHeaderEncoder.ENCODED_LENGTH;

    /** The longest frame that a client may send. */
    public static final int MAX_INBOUND_LENGTH = 4096;

    private static final int TYPE_OFFSET = 4;
    private static final int BLOCK_LENGTH_OFFSET = FRAMING_LENGTH;
    private static final int TEMPLATE_OFFSET = FRAMING_LENGTH + 2;
    private static final int SCHEMA_OFFSET = FRAMING_LENGTH + 4;
    private static final int VERSION_OFFSET = FRAMING_LENGTH + 6;

    private Frames() {}

    public static int length(UnsafeBuffer buffer, int frame) {
        return length(buffer.byteArray(), buffer.wrapAdjustment() + frame);
    }

    public static int encodingType(UnsafeBuffer buffer, int frame) {
        return Short.reverseBytes((short) unsignedShort(buffer, frame + TYPE_OFFSET)) & 0xFFFF;
    }

    public static int blockLength(UnsafeBuffer buffer, int frame) {
        return unsignedShort(buffer, frame + BLOCK_LENGTH_OFFSET);
    }

    public static int templateId(UnsafeBuffer buffer, int frame) {
        return unsignedShort(buffer, frame + TEMPLATE_OFFSET);
    }

    public static int schemaId(UnsafeBuffer buffer, int frame) {
        return unsignedShort(buffer, frame + SCHEMA_OFFSET);
    }

    public static int version(UnsafeBuffer buffer, int frame) {
        return unsignedShort(buffer, frame + VERSION_OFFSET);
    }

    /** Returns an event's number in its member's stream. Every event type begins with the member and this number. */
    public static long eventNumber(UnsafeBuffer buffer, int frame) {
        return buffer.getLong(
                frame + HEADER_LENGTH + TradeConfirmedDecoder.eventNumberEncodingOffset(), ByteOrder.LITTLE_ENDIAN);
    }

    /** Points a decoder at the message in a frame. */
    public static <D extends MessageDecoderFlyweight> D decode(UnsafeBuffer buffer, int frame, D decoder) {
        decoder.wrap(buffer, frame + HEADER_LENGTH, blockLength(buffer, frame), version(buffer, frame));
        return decoder;
    }

    /** Writes both headers of a frame that holds a fixed block and nothing more. */
    public static void putHeaders(byte[] bytes, int frame, int templateId, int blockLength, int version) {
        // The framing header is six big-endian bytes. This writes eight, and the SBE header overwrites the last two.
        Bytes.putLong(
                bytes,
                frame,
                Long.reverseBytes((long) (HEADER_LENGTH + blockLength) << 32 | (long) ENCODING_TYPE << 16));
        long sbeHeader = blockLength
                | (long) templateId << 16
                | (long) MessageHeaderEncoder.SCHEMA_ID << 32
                | (long) version << 48;
        Bytes.putLong(bytes, frame + BLOCK_LENGTH_OFFSET, sbeHeader);
    }

    public static int version(byte[] bytes, int frame) {
        return Bytes.getShort(bytes, frame + VERSION_OFFSET) & 0xFFFF;
    }

    static int length(byte[] bytes, int frame) {
        return Integer.reverseBytes(Bytes.getInt(bytes, frame));
    }

    static int templateId(byte[] bytes, int frame) {
        return Bytes.getInt(bytes, frame + TEMPLATE_OFFSET) & 0xFFFF;
    }

    static void putLength(UnsafeBuffer buffer, int frame, int length) {
        buffer.putInt(frame, length, ByteOrder.BIG_ENDIAN);
    }

    private static int unsignedShort(UnsafeBuffer buffer, int offset) {
        return Bytes.getShort(buffer.byteArray(), buffer.wrapAdjustment() + offset) & 0xFFFF;
    }
}
