package io.novate.codecs;

import io.novate.codecs.sbe.LogonEncoder;
import io.novate.codecs.sbe.Role;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A user's identity and the secret that proves it. The server and the user each hold a copy of one small file. */
public final class Credential {
    private static final int SECRET_LENGTH = 32;
    private static final int KEY_ID_LENGTH = 16;
    private static final String MAC = "HmacSHA256";
    private static final Pattern FILE = Pattern.compile("sender=(.+)\\Rsecret=(\\p{XDigit}{64})\\s*");

    private final Sender sender;
    private final byte[] secret;

    private Credential(Sender sender, byte[] secret) {
        if (sender.role() == Role.LOCAL) {
            throw new IllegalArgumentException("the local role has no credentials");
        }
        this.sender = sender;
        this.secret = secret;
    }

    /** Makes a credential with a new random secret. */
    public static Credential generate(Sender sender) {
        byte[] secret = new byte[SECRET_LENGTH];
        new SecureRandom().nextBytes(secret);
        return new Credential(sender, secret);
    }

    public static Credential read(Path file) throws IOException {
        Matcher fields = FILE.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        if (!fields.matches()) {
            throw new IOException(file + " is not a credential: it should hold a sender= line and a secret= line");
        }
        try {
            return new Credential(Sender.parse(fields.group(1)), HexFormat.of().parseHex(fields.group(2)));
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is not a credential: " + e.getMessage(), e);
        }
    }

    public Sender sender() {
        return sender;
    }

    /** Returns the content of the credential's file, including the secret. */
    public String fileContent() {
        return "sender=" + sender + "\nsecret=" + HexFormat.of().formatHex(secret) + "\n";
    }

    /** Returns an id for this secret, which changes with the secret and does not reveal it. */
    public String keyId() {
        return HexFormat.of().formatHex(Sha256.create().digest(secret), 0, KEY_ID_LENGTH);
    }

    /**
     * Checks a password, for the interfaces that take one. The password is the secret in hexadecimal, exactly as it is
     * written in the credential's file.
     */
    public boolean hasSecret(String password) {
        return MessageDigest.isEqual(
                HexFormat.of().formatHex(secret).getBytes(StandardCharsets.US_ASCII),
                password.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the HMAC that a logon sends instead of the secret. It is valid for only one nonce and one session. */
    public byte[] proof(byte[] nonce, String session) {
        try {
            Mac mac = Mac.getInstance(MAC);
            mac.init(new SecretKeySpec(secret, MAC));
            mac.update(nonce);
            mac.update(padded(sender.user()));
            return mac.doFinal(padded(session));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + MAC, e);
        }
    }

    private static byte[] padded(String id) {
        return Arrays.copyOf(id.getBytes(StandardCharsets.US_ASCII), LogonEncoder.userLength());
    }
}
