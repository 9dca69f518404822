package io.novate.journal;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Sha256;
import java.security.DigestException;
import java.security.MessageDigest;
import org.agrona.concurrent.UnsafeBuffer;

/** The digest of a journal so far: SHA-256 of the previous digest and the next record's frames, from 32 zero bytes. */
public final class JournalDigest {
    private final MessageDigest sha256 = Sha256.create();
    private final byte[] value = new byte[Sha256.LENGTH];

    public JournalDigest() {}

    JournalDigest(byte[] start) {
        System.arraycopy(start, 0, value, 0, value.length);
    }

    /** Takes in a record, and returns the digest in an array that the next call overwrites. */
    public byte[] add(CommandRecord record) {
        UnsafeBuffer frames = record.buffer();
        sha256.update(value);
        sha256.update(frames.byteArray(), frames.wrapAdjustment(), frames.capacity());
        try {
            sha256.digest(value, 0, value.length);
        } catch (DigestException e) {
            throw new IllegalStateException(e);
        }
        return value;
    }
}
