package io.novate.journal;

import io.novate.codecs.Sha256;
import java.security.DigestException;
import java.security.MessageDigest;

/**
 * Computes the journal's hash chain. Each record's digest is the SHA-256 of the previous digest and the record's
 * content. The chain starts from 32 zero bytes. Not thread-safe.
 */
final class JournalDigest {
    private final MessageDigest sha256 = Sha256.create();
    private final byte[] value = new byte[Sha256.LENGTH];

    /** Returns the digest after a record, in an array that the next call overwrites. */
    byte[] after(byte[] previous, byte[] bytes, int record, int length) {
        sha256.update(previous);
        sha256.update(bytes, record + RecordLayout.CONTENT, length - RecordLayout.CONTENT);
        try {
            sha256.digest(value, 0, value.length);
        } catch (DigestException e) {
            throw new IllegalStateException(e);
        }
        return value;
    }
}
