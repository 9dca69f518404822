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
 * Tells the other nodes of this one's latest digest and of the keys revoked here, until the log shows them, and removes
 * the keys that were revoked anywhere. It runs on a thread of its own.
 */
final class DigestAndRevocationPublisher implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(DigestAndRevocationPublisher.class);

    /** Replaying fewer commands than this is quicker than a snapshot. */
    private static final long WORTH_A_SNAPSHOT = 1_000_000;

    private final Entry entry = new Entry();
    private final DataDirectory directory;
    private final Credentials credentials;
    private final int node;
    private final AeronParts aeron;
    private final ClearingService service;

    DigestAndRevocationPublisher(DataDirectory directory, int node, AeronParts aeron, ClearingService service) {
        this.directory = directory;
        this.credentials = new Credentials(directory);
        this.node = node;
        this.aeron = aeron;
        this.service = service;
    }

    @Override
    public void run() {
        Notices notices = service.notices;
        if (!notices.revokedKeys().isEmpty()) {
            credentials
                    .removeKeys(notices.revokedKeys())
                    .forEach(user -> LOG.info("The key of {} has been revoked, and is removed", user));
        }
        DayDigest latest = directory.digests().latest();
        // Until the log has come as far as the close, the others may not have it.
        Stream<TextLine> digest = latest != null && latest.sequence() <= service.transcript.sequence()
                ? Stream.of(Notices.digest(node, latest))
                : Stream.empty();
        List<TextLine> news = Stream.concat(
                        digest, credentials.revokedKeys().stream().map(Notices::revoke))
                .filter(notice -> !notices.has(notice))
                .toList();
        if (!news.isEmpty() && !aeron.isElecting()) {
            send(news);
        }
        if (service.isLeading()
                && latest != null
                && latest.sequence() - service.transcript.lastSnapshot() >= WORTH_A_SNAPSHOT) {
            aeron.requestSnapshot();
        }
    }

    private void send(List<TextLine> news) {
        try (AeronCluster log = AeronCluster.connect(aeron.noticeClient())) {
            for (TextLine notice : news) {
                log.offer(entry.put(notice).buffer, 0, entry.length);
            }
        } catch (AeronException unreachable) {
            LOG.debug("The leader cannot be reached: {}", unreachable.getMessage());
        }
    }
}
