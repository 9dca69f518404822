package io.novate.simulator.check;

import io.novate.codecs.RulesVersion;
import io.novate.replay.StateMachine;
import io.novate.replay.reports.DayEvents;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.InMemoryNode;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Reports;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Applies commands to an engine in memory, one at a time, and checks each outcome against the invariants and the model.
 * It keeps the steps and outcomes, so that other ways of running them can be compared with this run.
 */
public final class CheckedRun {
    private final List<Step> steps = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final InMemoryNode node;
    private final RulesVersion startingRules;
    private final Reports reports;
    private final ModelCheck model;
    private final Coverage coverage;
    private final InvariantCheck invariants = new InvariantCheck();
    private final FeatureTracker features;
    private final boolean checks;
    private byte[] digest;

    public CheckedRun(RulesVersion startingRules, Coverage coverage) {
        this(startingRules, coverage, true);
    }

    /** If {@code checks} is false, the run only records its steps, outcomes and coverage, which is much faster. */
    public CheckedRun(RulesVersion startingRules, Coverage coverage, boolean checks) {
        this.checks = checks;
        this.startingRules = startingRules;
        node = new InMemoryNode(startingRules);
        reports = new Reports(node.state(), new DayEvents());
        this.coverage = coverage;
        this.model = new ModelCheck(startingRules, coverage);
        features = new FeatureTracker(coverage.pairs(), reports);
    }

    public RulesVersion startingRules() {
        return startingRules;
    }

    public List<Step> steps() {
        return steps;
    }

    public List<Outcome> outcomes() {
        return outcomes;
    }

    public StateMachine state() {
        return node.state();
    }

    public Reports reports() {
        return reports;
    }

    /** Whether the model would have to stop following this run if the engine accepted the step. */
    public boolean wouldLeaveModel(Step step) {
        return checks && model.wouldLeaveModel(step);
    }

    /** Applies one command, and throws an {@link AssertionError} if a check fails. */
    public Outcome apply(Step step) {
        steps.add(step);
        Outcome outcome = node.apply(List.of(step), reports.events()).get(0);
        outcomes.add(outcome);
        coverage.count(step, outcome);
        features.observe(step.line(), outcome);
        if (!checks) {
            return outcome;
        }
        byte[] before = digest;
        digest = node.state().businessDigest();
        // The first command chooses the rules version, whatever its outcome.
        if (before != null && !outcome.tookEffect() && !(outcome.events().isEmpty() && Arrays.equals(before, digest))) {
            throw new Violation(step.line().verb() + " had no effect, yet changed the state", outcome.toString());
        }
        invariants.check(outcome, reports);
        model.check(step, outcome, reports);
        return outcome;
    }
}
