package io.novate.simulator;

import io.novate.codecs.Sender;
import io.novate.codecs.schema.TextLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A command that is resent gets its first answer, unless its session has been silent for the window of days. */
final class Resends {
    private final Live live;
    private final Node node;
    private final Dice dice;
    private final Coverage coverage;
    private final Map<Sender, Heard> lastHeard = new HashMap<>();
    private final Map<Sender, Long> forgottenUpTo = new HashMap<>();
    private long windowDays = 5;
    private int closes;

    private record Heard(long sequence, int closesBefore) {}

    Resends(Live live, Node node, Dice dice, Coverage coverage) {
        this.live = live;
        this.node = node;
        this.dice = dice;
        this.coverage = coverage;
    }

    void afterRecord() {
        Node.Entry entry = node.journal().get(node.journal().size() - 1);
        long sequence = entry.sequence();
        for (Step step : entry.steps()) {
            Outcome outcome = live.outcomes.get((int) sequence - 1);
            lastHeard.put(step.sender(), new Heard(sequence++, closes));
            if (outcome.tookEffect() && step.line().values().containsKey("window-days")) {
                windowDays = Long.parseLong(step.line().get("window-days"));
            }
            if (!outcome.dayDigest().isEmpty()) {
                closes++;
                lastHeard.forEach((sender, heard) -> {
                    if (closes - heard.closesBefore > windowDays) {
                        forgottenUpTo.put(sender, heard.sequence);
                    }
                });
            }
        }
    }

    void resend(Node.Entry entry) {
        // A local run resumes after its last command, and never resends.
        if (entry.sender().equals(Sender.LOCAL)) {
            return;
        }
        List<TextLine> answers = node.resend(entry);
        Violation.same(entry.steps().size(), answers.size(), "a resend is not recognised", entry);
        for (int i = 0; i < answers.size(); i++) {
            long sequence = entry.sequence() + i;
            if (sequence <= forgottenUpTo.getOrDefault(entry.sender(), 0L)) {
                Violation.same(
                        "answer-not-kept",
                        answers.get(i).values().get("reason"),
                        "a silent session is remembered",
                        entry);
                coverage.reach(answers.get(i));
            } else {
                Violation.same(
                        live.outcomes.get((int) sequence - 1).answer(),
                        answers.get(i),
                        "a resend gets another answer",
                        entry);
            }
        }
        coverage.add("resends", answers.size());
        Step other = dice.pick(live.steps);
        if (entry.sequence() > forgottenUpTo.getOrDefault(entry.sender(), 0L)
                && !other.line().verb().equals(entry.steps().get(0).line().verb())) {
            Step impostor = new Step(other.line(), entry.sender(), 0, 0);
            Violation.same(
                    List.of(),
                    node.resend(new Node.Entry(List.of(impostor), entry.number(), entry.sequence())),
                    "another command passes for a resend",
                    entry);
        }
    }
}
