package io.novate.server;

import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.LogonDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.Termination;
import io.novate.replay.ProgressMonitor;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides who gets a connection and who keeps it. Only the gateway thread uses it. */
final class Admission {
    static final int MAX_CONNECTIONS_A_USER = 32;
    static final int MAX_STRANGERS_AN_ADDRESS = 32;

    private static final int MAX_STRANGERS = 256;
    private static final Logger LOG = LoggerFactory.getLogger(Admission.class);
    private static final long RECHECK_NS = TimeUnit.MILLISECONDS.toNanos(200);
    /** Longer than any file system's clock takes to tick. */
    private static final long SETTLED_MS = 3000;

    private final Map<String, MemberRateLimiter> allowances = new HashMap<>();
    private final FailedLogons failures = new FailedLogons();

    private final List<Connection> connections;
    private final Credentials credentials;
    private final File credentialsFolder;
    private final Access access;
    private final ProgressMonitor monitor;
    private long checkedNs = System.nanoTime();
    private long folderChangedMs;

    Admission(List<Connection> connections, Credentials credentials, Access access, ProgressMonitor monitor) {
        this.connections = connections;
        this.credentials = credentials;
        this.credentialsFolder = credentials.directory().credentials().toFile();
        this.access = access;
        this.monitor = monitor;
    }

    /**
     * Makes room by dropping the oldest that has not logged on, so that those who only hold sockets lock nobody out.
     */
    void onAccepted(Connection added) {
        List<Connection> strangers = connections.stream()
                .filter(any -> any.sender == null && !any.isClosed())
                .toList();
        List<Connection> neighbours = strangers.stream()
                .filter(any -> any.address.equals(added.address))
                .toList();
        if (neighbours.size() > MAX_STRANGERS_AN_ADDRESS) {
            neighbours.get(0).close();
        } else if (strangers.size() > MAX_STRANGERS) {
            strangers.get(0).close();
        }
    }

    /** Returns who has logged on or, having ended the connection, null. */
    @Nullable
    Sender logOn(Connection connection, LogonDecoder logon, long nowNs) {
        String origin = connection.address.getHostAddress();
        if (failures.areTooMany(origin, logon.user(), nowNs)) {
            connection.terminate(Termination.LOGON_REFUSED, "too many logons have failed; wait a minute");
            return null;
        }
        Credential credential = credentials.authenticate(logon, connection.nonce, monitor);
        if (credential == null) {
            failures.add(origin, logon.user(), nowNs);
            // Not the name that was given, which may be a secret in the wrong place.
            LOG.info("A logon from {} was refused", origin);
            connection.terminate(Termination.LOGON_REFUSED, "the user or the secret is wrong");
            return null;
        }
        return admit(connection, credential, logon.session(), nowNs);
    }

    private @Nullable Sender admit(Connection connection, Credential credential, String session, long nowNs) {
        Sender sender = credential.sender();
        int users = 0;
        int members = 0;
        for (Connection other : connections) {
            boolean sameUser = other.sender != null && other.sender.user().equals(sender.user());
            if (sameUser && other.session.equals(session)) {
                other.terminate(Termination.SESSION_TAKEN_OVER, "another connection has logged on to this session");
            }
            users += sameUser && !other.isEnding() ? 1 : 0;
            members += other.allowance != null ? 1 : 0;
        }
        boolean isMember = sender.role() == Role.MEMBER;
        if (users >= MAX_CONNECTIONS_A_USER || (isMember && members >= access.maxConnections())) {
            connection.terminate(
                    Termination.TOO_MANY,
                    users >= MAX_CONNECTIONS_A_USER
                            ? "a user may have " + MAX_CONNECTIONS_A_USER + " connections"
                            : "the server has all the connections that it allows");
            return null;
        }
        LOG.info("{} logged on from {}, to session {}", sender, connection.address.getHostAddress(), session);
        connection.credential = credential;
        connection.allowance = isMember
                ? allowances.computeIfAbsent(
                        sender.member(), member -> new MemberRateLimiter(access.memberRate(), nowNs))
                : null;
        return sender;
    }

    /** Ends the connections whose credential has been revoked or rotated. It allocates only when a file has changed. */
    void dropRevoked(long nowNs) {
        if (nowNs - checkedNs < RECHECK_NS) {
            return;
        }
        checkedNs = nowNs;
        long changedMs = credentialsFolder.lastModified();
        if (changedMs != folderChangedMs) {
            folderChangedMs =
                    Math.abs(System.currentTimeMillis() - changedMs) > SETTLED_MS ? changedMs : folderChangedMs;
            connections.stream()
                    .filter(any -> any.credential != null && !credentials.isCurrent(any.credential))
                    .forEach(any -> any.terminate(
                            Termination.CREDENTIAL_REVOKED, "the credential has been revoked or replaced"));
        }
    }
}
