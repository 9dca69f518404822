package io.novate.simulator;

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

/** What runs have reached. The commands and reasons to be reached come from the schema. Thread-safe. */
final class Coverage {
    private final Set<String> reached = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> totals = new ConcurrentSkipListMap<>();

    static List<String> commands() {
        return Schema.commands().stream().map(MessageType::verb).toList();
    }

    static List<String> reasons() {
        return Stream.of(Reason.values())
                .filter(reason -> reason != Reason.NULL_VAL && reason != Reason.SBE_UNKNOWN)
                .map(KebabCase::of)
                .toList();
    }

    void count(Step step, Outcome outcome) {
        if (outcome.isRejected()) {
            reach(outcome.answer());
        } else if (outcome.tookEffect()) {
            reached.add(step.line().verb());
        }
        add(
                outcome.isRejected()
                        ? "commands rejected"
                        : outcome.tookEffect() ? "commands accepted" : "commands duplicate",
                1);
    }

    void reach(TextLine rejection) {
        reached.add(rejection.get("reason"));
    }

    void add(String what, long count) {
        totals.merge(what, count, Long::sum);
    }

    Map<String, Long> totals() {
        return totals;
    }

    List<String> neverReached(List<String> wanted) {
        return wanted.stream().filter(name -> !reached.contains(name)).toList();
    }
}
