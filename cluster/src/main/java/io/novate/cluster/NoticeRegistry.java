package io.novate.cluster;

import io.novate.codecs.schema.TextLine;
import io.novate.journal.DayDigest;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/**
 * The notices that nodes have put in the log: each node's latest day digest, and the ids of revoked keys. Only the
 * clustered service's thread adds to it. Any thread may read it.
 */
final class NoticeRegistry {
    private static final String DIGEST = "digest";
    private static final String REVOKE = "revoke";

    private final Map<String, TextLine> digestsByNode = new ConcurrentSkipListMap<>();
    private final Set<String> revokedKeys = new ConcurrentSkipListSet<>();

    static TextLine digest(int node, DayDigest day) {
        return new TextLine(
                DIGEST,
                new TreeMap<>(Map.of(
                        "node", Integer.toString(node), "date", day.date().toString(), "digest", day.digest())));
    }

    static TextLine revoke(String keyId) {
        return new TextLine(REVOKE, Map.of("key", keyId));
    }

    /** Records a notice. Returns true if it is a digest that a majority of nodes have now reported. */
    boolean add(TextLine notice) {
        if (notice.verb().equals(REVOKE)) {
            revokedKeys.add(notice.get("key"));
        } else if (notice.verb().equals(DIGEST)) {
            digestsByNode.put(notice.get("node"), notice);
            return digestsByNode.values().stream()
                            .filter(other -> other.get("digest").equals(notice.get("digest")))
                            .count()
                    >= Nodes.MAJORITY;
        }
        return false;
    }

    /** Returns whether another node has reported a different digest for the same day. */
    boolean isDisputed(TextLine notice) {
        return notice.verb().equals(DIGEST)
                && digestsByNode.values().stream()
                        .anyMatch(other -> other.get("date").equals(notice.get("date"))
                                && !other.get("digest").equals(notice.get("digest")));
    }

    boolean has(TextLine notice) {
        return notice.verb().equals(REVOKE)
                ? revokedKeys.contains(notice.get("key"))
                : digestsByNode.containsValue(notice);
    }

    Set<String> revokedKeys() {
        return revokedKeys;
    }

    /** Returns every notice, for a snapshot. Adding them again in this order restores the same state. */
    Stream<TextLine> all() {
        return Stream.concat(
                digestsByNode.values().stream(), revokedKeys.stream().map(NoticeRegistry::revoke));
    }
}
