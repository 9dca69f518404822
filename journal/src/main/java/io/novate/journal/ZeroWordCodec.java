package io.novate.journal;

import io.novate.codecs.Bytes;
import java.util.Arrays;

/**
 * Compresses a record by leaving out the eight-byte words that are all zero. Ids are padded to 32 bytes, so this
 * removes two fifths of the bytes that must be hashed and flushed for a trade.
 *
 * <p>Each run of up to 64 words is stored as a mask word, followed by the words that are not zero. The mask's bits,
 * from the lowest, say which words those are. Any bytes after the last whole word are stored unchanged.
 */
final class ZeroWordCodec {
    private static final int RUN_BYTES = Long.SIZE * Long.BYTES;

    private ZeroWordCodec() {}

    /** Returns the largest size that {@code length} bytes can have after packing. */
    static int maxLength(int length) {
        return length + (length / RUN_BYTES + 2) * Long.BYTES;
    }

    /** Packs a range of bytes, and returns the index in {@code to} at which the packed bytes end. */
    static int pack(byte[] from, int start, int length, byte[] to, int offset) {
        int wordsEnd = start + (length & -Long.BYTES);
        int out = offset;
        for (int run = start; run < wordsEnd; run += RUN_BYTES) {
            int maskAt = out;
            int words = Math.min(Long.SIZE, (wordsEnd - run) / Long.BYTES);
            long mask = 0;
            out += Long.BYTES;
            for (int i = 0; i < words; i++) {
                long word = Bytes.getLong(from, run + i * Long.BYTES);
                long kept = (word | -word) >>> 63;
                Bytes.putLong(to, out, word);
                out += (int) kept * Long.BYTES;
                mask |= kept << i;
            }
            Bytes.putLong(to, maskAt, mask);
        }
        System.arraycopy(from, wordsEnd, to, out, length % Long.BYTES);
        return out + length % Long.BYTES;
    }

    /** Unpacks to the start of an array, given the length before packing. */
    static void unpack(byte[] from, int offset, byte[] to, int length) {
        int wordsEnd = length & -Long.BYTES;
        int in = offset;
        Arrays.fill(to, 0, wordsEnd, (byte) 0);
        for (int run = 0; run < wordsEnd; run += RUN_BYTES) {
            long mask = Bytes.getLong(from, in);
            in += Long.BYTES;
            for (; mask != 0; mask &= mask - 1) {
                Bytes.putLong(to, run + Long.numberOfTrailingZeros(mask) * Long.BYTES, Bytes.getLong(from, in));
                in += Long.BYTES;
            }
        }
        System.arraycopy(from, in, to, wordsEnd, length % Long.BYTES);
    }
}
