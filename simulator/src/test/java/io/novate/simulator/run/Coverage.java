package io.novate.simulator.run;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/**
 * Records which commands were accepted and which rejection reasons were seen, and keeps the totals for the summary. The
 * full lists of commands and reasons come from the schema. This class is thread-safe.
 */
public final class Coverage {
    /** The commands that are hard to reach, and what the summary calls them. */
    private static final Map<String, String> COUNTED = Map.of(
            "waterfall", "defaults: waterfalls",
            "port", "defaults: ports",
            "award", "defaults: auctions awarded",
            "change-clearer", "defaults: changes of clearer",
            "recover", "defaults: recoveries",
            "pay-delivery", "deliveries: settled",
            "enforce-default", "deliveries: failed",
            "settle-stock", "deliveries: settlements of shares",
            "cover-call", "deliveries: covered calls");

    private final Set<String> reached = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> totals = new ConcurrentSkipListMap<>();
    private final PairTable pairs = new PairTable();

    public static List<String> commands() {
        return Schema.commands().stream().map(MessageType::verb).toList();
    }

    public static List<String> reasons() {
        return Stream.of(Reason.values())
                .filter(reason -> reason != Reason.NULL_VAL && reason != Reason.SBE_UNKNOWN)
                .map(KebabCase::of)
                .toList();
    }

    public void count(Step step, Outcome outcome) {
        if (outcome.isRejected()) {
            recordRejection(outcome.answer());
        } else if (outcome.tookEffect()) {
            reached.add(step.line().verb());
            if (COUNTED.containsKey(step.line().verb())) {
                add(COUNTED.get(step.line().verb()), 1);
            }
        }
        add(
                outcome.isRejected()
                        ? "commands rejected"
                        : outcome.tookEffect() ? "commands accepted" : "commands duplicate",
                1);
    }

    public void recordRejection(TextLine rejection) {
        reached.add(rejection.get("reason"));
    }

    public void add(String what, long count) {
        totals.merge(what, count, Long::sum);
    }

    public PairTable pairs() {
        return pairs;
    }

    public Map<String, Long> totals() {
        return totals;
    }

    public List<String> neverReached(List<String> wanted) {
        return wanted.stream().filter(name -> !reached.contains(name)).toList();
    }
}
