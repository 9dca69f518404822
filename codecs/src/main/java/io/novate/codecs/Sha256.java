package io.novate.codecs;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Creates instances of SHA-256, the hash function that every digest uses. */
public final class Sha256 {
    public static final int LENGTH = 32;

    private Sha256() {}

    public static MessageDigest create() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
