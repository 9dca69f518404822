package io.novate.journal;

import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sha256;
import java.util.zip.CRC32C;

/**
 * The layout of a journal record inside a Chronicle Queue excerpt. Numbers are little-endian.
 *
 * <pre>
 *  0  a magic number, used to find the records that follow a damaged one
 *  4  CRC32C of everything after it
 *  8  length of the whole record
 * 12  the first sequence number of the batch that was forced with this record
 * 20  the journal's digest up to and including this record
 * 52  the content: the length of the frames, then the frames (a stamp, then commands) packed by {@link ZeroWordCodec}
 * </pre>
 */
final class RecordLayout {
    /** The ASCII bytes "NOVA", read as a little-endian number. */
    static final int MAGIC = 0x4156_4F4E;

    static final int CRC = 4;
    static final int LENGTH = 8;
    static final int BATCH = 12;
    static final int DIGEST = 20;
    static final int CONTENT = DIGEST + Sha256.LENGTH;
    static final int FRAMES = CONTENT + Integer.BYTES;
    static final int MAX_LENGTH = FRAMES + ZeroWordCodec.maxLength(RecordBuilder.MAX_LENGTH);

    private RecordLayout() {}

    static int checksum(CRC32C crc, byte[] bytes, int record, int length) {
        crc.reset();
        crc.update(bytes, record + LENGTH, length - LENGTH);
        return (int) crc.getValue();
    }
}
