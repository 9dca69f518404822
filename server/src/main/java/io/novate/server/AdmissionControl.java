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

/**
 * Authenticates logons, enforces the connection limits, and ends connections whose credential has been revoked. Only
 * the gateway thread may use it.
 */
final class AdmissionControl {
    static final int MAX_CONNECTIONS_PER_USER = 32;
    static final int MAX_UNAUTHENTICATED_PER_ADDRESS = 32;

    private static final int MAX_UNAUTHENTICATED = 256;
    private static final Logger LOG = LoggerFactory.getLogger(AdmissionControl.class);
    private static final long RECHECK_NS = TimeUnit.MILLISECONDS.toNanos(200);
    /**
     * The age after which the credentials folder's modification time can be trusted. It is longer than any file
     * system's timestamp resolution, within which a second change could leave the time unchanged.
     */
    private static final long TIMESTAMP_RESOLUTION_MS = 3000;

    private final Map<String, MemberRateLimiter> rateLimiters = new HashMap<>();
    private final FailedLogons failures = new FailedLogons();

    private final List<Connection> connections;
    private final Credentials credentials;
    private final File credentialsFolder;
    private final AccessSettings access;
    private final ProgressMonitor monitor;
    private long checkedNs = System.nanoTime();
    private long folderChangedMs;

    AdmissionControl(
            List<Connection> connections, Credentials credentials, AccessSettings access, ProgressMonitor monitor) {
        this.connections = connections;
        this.credentials = credentials;
        this.credentialsFolder = credentials.directory().credentials().toFile();
        this.access = access;
        this.monitor = monitor;
    }

    /**
     * Closes the oldest unauthenticated connection if there are too many. This stops idle sockets from locking out real
     * users.
     */
    void onAccepted(Connection added) {
        List<Connection> unauthenticated = connections.stream()
                .filter(any -> any.sender == null && !any.isClosed())
                .toList();
        List<Connection> fromSameAddress = unauthenticated.stream()
                .filter(any -> any.address.equals(added.address))
                .toList();
        if (fromSameAddress.size() > MAX_UNAUTHENTICATED_PER_ADDRESS) {
            fromSameAddress.get(0).close();
        } else if (unauthenticated.size() > MAX_UNAUTHENTICATED) {
            unauthenticated.get(0).close();
        }
    }

    /** Authenticates a logon and returns its sender. If the logon is refused, ends the connection and returns null. */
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
            // Do not log the user name. A client may have sent its secret in that field by mistake.
            LOG.info("A logon from {} was refused", origin);
            connection.terminate(Termination.LOGON_REFUSED, "the user or the secret is wrong");
            return null;
        }
        return admit(connection, credential, logon.session(), nowNs);
    }

    private @Nullable Sender admit(Connection connection, Credential credential, String session, long nowNs) {
        Sender sender = credential.sender();
        int userConnections = 0;
        int memberConnections = 0;
        for (Connection other : connections) {
            boolean sameUser = other.sender != null && other.sender.user().equals(sender.user());
            if (sameUser && other.session.equals(session)) {
                other.terminate(Termination.SESSION_TAKEN_OVER, "another connection has logged on to this session");
            }
            userConnections += sameUser && !other.isEnding() ? 1 : 0;
            memberConnections += other.rateLimiter != null ? 1 : 0;
        }
        boolean isMember = sender.role() == Role.MEMBER;
        if (userConnections >= MAX_CONNECTIONS_PER_USER || (isMember && memberConnections >= access.maxConnections())) {
            connection.terminate(
                    Termination.TOO_MANY,
                    userConnections >= MAX_CONNECTIONS_PER_USER
                            ? "a user may have " + MAX_CONNECTIONS_PER_USER + " connections"
                            : "the server has all the connections that it allows");
            return null;
        }
        LOG.info("{} logged on from {}, to session {}", sender, connection.address.getHostAddress(), session);
        connection.credential = credential;
        connection.rateLimiter = isMember
                ? rateLimiters.computeIfAbsent(
                        sender.member(), member -> new MemberRateLimiter(access.memberRate(), nowNs))
                : null;
        return sender;
    }

    /**
     * Ends the connections whose credential has been revoked or rotated. It allocates only after a file has changed.
     */
    void dropRevoked(long nowNs) {
        if (nowNs - checkedNs < RECHECK_NS) {
            return;
        }
        checkedNs = nowNs;
        long changedMs = credentialsFolder.lastModified();
        if (changedMs != folderChangedMs) {
            folderChangedMs = Math.abs(System.currentTimeMillis() - changedMs) > TIMESTAMP_RESOLUTION_MS
                    ? changedMs
                    : folderChangedMs;
            connections.stream()
                    .filter(any -> any.credential != null && !credentials.isCurrent(any.credential))
                    .forEach(any -> any.terminate(
                            Termination.CREDENTIAL_REVOKED, "the credential has been revoked or replaced"));
        }
    }
}
