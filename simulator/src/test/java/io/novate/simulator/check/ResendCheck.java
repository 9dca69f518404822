package io.novate.simulator.check;

import io.novate.codecs.Sender;
import io.novate.codecs.schema.TextLine;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.InMemoryNode;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.SeededRandom;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks that a resent command gets its first answer. If the session has sent nothing for the rulebook's window of
 * days, the answer must be {@code ANSWER_NOT_KEPT} instead.
 */
final class ResendCheck {
    private final CheckedRun original;
    private final InMemoryNode node;
    private final SeededRandom random;
    private final Coverage coverage;
    private final Map<Sender, LastCommand> lastCommands = new HashMap<>();
    private final Map<Sender, Long> forgottenUpTo = new HashMap<>();
    private long windowDays = 5;
    private int closes;

    private record LastCommand(long sequence, int closesBefore) {}

    ResendCheck(CheckedRun original, InMemoryNode node, SeededRandom random, Coverage coverage) {
        this.original = original;
        this.node = node;
        this.random = random;
        this.coverage = coverage;
    }

    /** Notes the newest journal record, to track which sessions the engine should have forgotten. */
    void afterRecord() {
        InMemoryNode.Entry entry = node.journal().get(node.journal().size() - 1);
        long sequence = entry.sequence();
        for (Step step : entry.steps()) {
            Outcome outcome = original.outcomes().get((int) sequence - 1);
            lastCommands.put(step.sender(), new LastCommand(sequence++, closes));
            if (outcome.tookEffect() && step.line().values().containsKey("window-days")) {
                windowDays = Long.parseLong(step.line().get("window-days"));
            }
            if (!outcome.dayDigest().isEmpty()) {
                closes++;
                lastCommands.forEach((sender, last) -> {
                    if (closes - last.closesBefore > windowDays) {
                        forgottenUpTo.put(sender, last.sequence);
                    }
                });
            }
        }
    }

    void resend(InMemoryNode.Entry entry) {
        // A local sender never resends: novate run resumes after its last journalled command.
        if (entry.sender().equals(Sender.LOCAL)) {
            return;
        }
        List<TextLine> answers = node.resend(entry);
        Violation.requireEqual(entry.steps().size(), answers.size(), "a resend is not recognised", entry);
        for (int i = 0; i < answers.size(); i++) {
            long sequence = entry.sequence() + i;
            if (sequence <= forgottenUpTo.getOrDefault(entry.sender(), 0L)) {
                Violation.requireEqual(
                        "answer-not-kept",
                        answers.get(i).values().get("reason"),
                        "an expired session is remembered",
                        entry);
                coverage.recordRejection(answers.get(i));
            } else {
                Violation.requireEqual(
                        original.outcomes().get((int) sequence - 1).answer(),
                        answers.get(i),
                        "a resend gets a different answer",
                        entry);
            }
        }
        coverage.add("resends", answers.size());
        Step other = random.pick(original.steps());
        if (entry.sequence() > forgottenUpTo.getOrDefault(entry.sender(), 0L)
                && !other.line().verb().equals(entry.steps().get(0).line().verb())) {
            Step differentCommand = new Step(other.line(), entry.sender(), 0, 0);
            Violation.requireEqual(
                    List.of(),
                    node.resend(new InMemoryNode.Entry(List.of(differentCommand), entry.number(), entry.sequence())),
                    "a different command is taken for a resend",
                    entry);
        }
    }
}
