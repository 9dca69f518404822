package io.novate.cluster;

import io.novate.codecs.schema.TextLine;
import io.novate.journal.DayDigest;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/** What the nodes have told each other through the log: their latest digests, and which keys are revoked. */
final class Notices {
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

    /** Takes a notice in. Returns whether it is a digest that a majority now gives. */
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

    /** Whether another node has given a different digest for the same day. */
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

    /** Added again in this order, they give the same state. */
    Stream<TextLine> all() {
        return Stream.concat(
                digestsByNode.values().stream(), revokedKeys.stream().map(Notices::revoke));
    }
}
