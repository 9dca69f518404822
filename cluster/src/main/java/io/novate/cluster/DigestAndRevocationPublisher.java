package io.novate.cluster;

import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.journal.DayDigest;
import io.novate.server.Credentials;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends this node's latest day digest and its revoked keys to the log, and repeats them until the log shows them. It
 * also deletes the keys that any node has revoked and, on the leader, requests a snapshot after a close. It runs
 * periodically on a background thread.
 */
final class DigestAndRevocationPublisher implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(DigestAndRevocationPublisher.class);

    /** A close triggers a snapshot only after this many commands. Replaying fewer is quicker than a snapshot. */
    private static final long MIN_COMMANDS_FOR_SNAPSHOT = 1_000_000;

    private final LogEntry entry = new LogEntry();
    private final DataDirectory directory;
    private final Credentials credentials;
    private final int node;
    private final AeronComponents aeron;
    private final ClearingService service;

    DigestAndRevocationPublisher(DataDirectory directory, int node, AeronComponents aeron, ClearingService service) {
        this.directory = directory;
        this.credentials = new Credentials(directory);
        this.node = node;
        this.aeron = aeron;
        this.service = service;
    }

    @Override
    public void run() {
        NoticeRegistry notices = service.notices;
        if (!notices.revokedKeys().isEmpty()) {
            credentials
                    .removeKeys(notices.revokedKeys())
                    .forEach(user -> LOG.info("The key of {} has been revoked, and is removed", user));
        }
        DayDigest latest = directory.digests().latest();
        // Hold the digest back until the log has reached its close. Before that, the other nodes may not have that day.
        Stream<TextLine> digest = latest != null && latest.sequence() <= service.reconciler.sequence()
                ? Stream.of(NoticeRegistry.digest(node, latest))
                : Stream.empty();
        List<TextLine> unsent = Stream.concat(
                        digest, credentials.revokedKeys().stream().map(NoticeRegistry::revoke))
                .filter(notice -> !notices.has(notice))
                .toList();
        if (!unsent.isEmpty() && !aeron.isElecting()) {
            send(unsent);
        }
        if (service.isLeading()
                && latest != null
                && latest.sequence() - service.reconciler.lastSnapshot() >= MIN_COMMANDS_FOR_SNAPSHOT) {
            aeron.requestSnapshot();
        }
    }

    private void send(List<TextLine> unsent) {
        try (AeronCluster log = AeronCluster.connect(aeron.noticeClient())) {
            for (TextLine notice : unsent) {
                log.offer(entry.put(notice).buffer, 0, entry.length);
            }
        } catch (AeronException unreachable) {
            LOG.debug("The leader cannot be reached: {}", unreachable.getMessage());
        }
    }
}
