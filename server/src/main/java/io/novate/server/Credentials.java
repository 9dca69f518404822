package io.novate.server;

import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.LogonDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DurableFiles;
import io.novate.journal.LockFile;
import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The users who may log on. Each has one file, which only its owner can read, and which is read at every logon.
 *
 * <p>Any thread or process may use this. Changes take a file lock, so that two at once cannot give one name to two
 * users or bring back a revoked user. Reading needs no lock.
 */
public record Credentials(DataDirectory directory) {
    public static final String OPERATOR = "operator";
    public static final String EXCHANGE = "exchange";

    private static final String SUFFIX = ".key";
    private static final String REVOKED = ".revoked";
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(10);

    public Path file(String user) {
        return directory.credentials().resolve(user + SUFFIX);
    }

    /** Creates an operator and an exchange with random secrets, on the first start only. Returns whether it did. */
    public boolean createIfNone() {
        if (Files.exists(directory.credentials())) {
            return false;
        }
        LockFile lock = lock();
        try (lock) {
            return createFirstUsers();
        }
    }

    private LockFile lock() {
        return LockFile.acquire(
                directory.root().resolve("credentials.lock"),
                LOCK_TIMEOUT,
                "another process is changing the credentials; try again when it has finished");
    }

    private boolean createFirstUsers() {
        if (Files.exists(directory.credentials())) {
            return false;
        }
        write(new Sender(Role.OPERATOR, OPERATOR, ""));
        write(new Sender(Role.EXCHANGE, EXCHANGE, ""));
        return true;
    }

    /** Adds a user with a random secret. Throws {@link IllegalArgumentException} if the name is taken. */
    public Path add(Sender sender) {
        LockFile lock = lock();
        try (lock) {
            createFirstUsers();
            if (Files.exists(file(sender.user()))) {
                throw new IllegalArgumentException(
                        "there is a user " + sender.user() + " already; choose another name");
            }
            write(sender);
            return file(sender.user());
        }
    }

    /** Gives a user a new secret. A running server then ends the connections that used the old one. */
    public Path rotate(String user) throws IOException {
        LockFile lock = lockToChange(user);
        try (lock) {
            Credential old = Credential.read(existing(user));
            write(old.sender());
            recordRevocation(old);
            return file(user);
        }
    }

    public void revoke(String user) throws IOException {
        LockFile lock = lockToChange(user);
        try (lock) {
            Path file = existing(user);
            if (Files.exists(directory.cluster())) {
                recordRevocation(Credential.read(file));
            }
            DurableFiles.delete(file);
        }
    }

    /** Checks the user first, because taking the lock would create a data directory that was only mistyped. */
    private LockFile lockToChange(String user) {
        existing(user);
        return lock();
    }

    /**
     * On a cluster node, writes a marker file so that the revocation reaches the other nodes, which have copies of the
     * key.
     */
    private void recordRevocation(Credential credential) {
        if (Files.exists(directory.cluster())) {
            DurableFiles.replace(directory.credentials().resolve(credential.keyId() + REVOKED), "");
        }
    }

    /** Returns the ids of the keys that have been revoked or replaced on this node. */
    public List<String> revokedKeys() {
        return DurableFiles.list(directory.credentials(), "\\p{XDigit}+\\" + REVOKED).stream()
                .map(file -> file.getFileName().toString().replace(REVOKED, ""))
                .toList();
    }

    /**
     * Removes the users whose keys have been revoked on any node, and returns their names. It takes no lock, because
     * nothing may delay a revocation.
     */
    public List<String> removeKeys(Set<String> keyIds) {
        List<String> removed = new ArrayList<>();
        for (Path file : DurableFiles.list(directory.credentials(), ".*\\" + SUFFIX)) {
            try {
                Credential credential = Credential.read(file);
                if (keyIds.contains(credential.keyId())) {
                    DurableFiles.delete(file);
                    removed.add(credential.sender().user());
                }
            } catch (IOException goneOrInvalid) {
                // The file is gone or invalid. In both cases nobody can log on with it.
            }
        }
        return removed;
    }

    private Path existing(String user) {
        if (!Sender.isUserName(user) || Files.notExists(file(user))) {
            throw new IllegalArgumentException("there is no user " + TextLine.excerpt(user) + "; see credentials list");
        }
        return file(user);
    }

    public List<Sender> list() throws IOException {
        List<Sender> users = new ArrayList<>();
        for (Path file : DurableFiles.list(directory.credentials(), ".*\\" + SUFFIX)) {
            try {
                users.add(Credential.read(file).sender());
            } catch (IOException e) {
                // A user may be revoked between the listing and the reading.
                if (Files.exists(file)) {
                    throw e;
                }
            }
        }
        return users;
    }

    /** Returns a user's credential if the password is its secret, or else null. */
    public @Nullable Credential withPassword(String user, String password) {
        try {
            Credential credential = Sender.isUserName(user) ? Credential.read(file(user)) : null;
            return credential != null
                            && credential.hasSecret(password)
                            && credential.sender().user().equals(user)
                    ? credential
                    : null;
        } catch (IOException unknown) {
            return null;
        }
    }

    public boolean isCurrent(Credential credential) {
        try {
            return Credential.read(file(credential.sender().user()))
                    .fileContent()
                    .equals(credential.fileContent());
        } catch (IOException gone) {
            return false;
        }
    }

    private void write(Sender sender) {
        try {
            Files.createDirectories(directory.credentials(), permissions("rwx------"));
        } catch (IOException e) {
            throw DataException.cannotWrite(directory.credentials(), e);
        }
        DurableFiles.replace(file(sender.user()), Credential.generate(sender).fileContent(), permissions("rw-------"));
    }

    private static FileAttribute<Set<PosixFilePermission>> permissions(String bits) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(bits));
    }

    /**
     * Returns the credential that a logon proves, or null. The result does not distinguish an unknown user from a wrong
     * secret.
     */
    @Nullable
    Credential authenticate(LogonDecoder logon, byte[] nonce, ProgressMonitor monitor) {
        if (!Sender.isUserName(logon.user()) || Files.notExists(file(logon.user()))) {
            return null;
        }
        try {
            Credential credential = Credential.read(file(logon.user()));
            byte[] proof = new byte[LogonDecoder.proofLength()];
            logon.getProof(proof, 0, proof.length);
            boolean proved = MessageDigest.isEqual(proof, credential.proof(nonce, logon.session()));
            return proved && credential.sender().user().equals(logon.user()) ? credential : null;
        } catch (IOException e) {
            monitor.warn(file(logon.user()) + ": BAD_CREDENTIAL: " + e.getMessage());
            return null;
        }
    }
}
