package io.novate.simulator;

import io.novate.replay.reports.DayEvents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first run of a market: one command at a time, each checked as it is answered. */
final class Live {
    final List<Step> steps = new ArrayList<>();
    final List<Outcome> outcomes = new ArrayList<>();
    final Node node = new Node();
    final Reports reports = new Reports(node.state(), new DayEvents());

    final ModelCheck model;

    private final Coverage coverage;

    private final Books books = new Books();
    private byte[] digest = node.state().businessDigest();

    Live(Coverage coverage) {
        this.coverage = coverage;
        this.model = new ModelCheck(coverage);
    }

    Outcome apply(Step step) {
        steps.add(step);
        Outcome outcome = node.apply(List.of(step), reports.events()).get(0);
        outcomes.add(outcome);
        coverage.count(step, outcome);
        byte[] before = digest;
        digest = node.state().businessDigest();
        if (!outcome.tookEffect() && !(outcome.events().isEmpty() && Arrays.equals(before, digest))) {
            throw new Violation(step.line().verb() + " had no effect, yet changed the state", outcome.toString());
        }
        books.check(outcome, reports);
        model.check(step, outcome, reports);
        return outcome;
    }
}
