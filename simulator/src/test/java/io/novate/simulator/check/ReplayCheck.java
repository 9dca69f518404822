package io.novate.simulator.check;

import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.sbe.StampEncoder;
import io.novate.replay.Observer;
import io.novate.replay.reports.Report;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.InMemoryNode;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Reports;
import io.novate.simulator.run.SeededRandom;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Applies a run's commands again in memory in several other ways, and checks that no result changes. */
public final class ReplayCheck {
    /** The bytes that a journal record has for commands, after its stamp. */
    private static final int MAX_BATCH_BYTES =
            RecordBuilder.MAX_LENGTH - Frames.HEADER_LENGTH - StampEncoder.BLOCK_LENGTH;

    private static final Observer NO_OBSERVER = new Observer() {};

    private final CheckedRun original;
    private final SeededRandom random;
    private final Coverage coverage;
    private final Map<Report, List<Map<String, String>>> reports;

    public ReplayCheck(CheckedRun original, long seed, Coverage coverage) {
        this.original = original;
        this.random = new SeededRandom(seed, "replays");
        this.coverage = coverage;
        this.reports = Reports.all(original.state());
    }

    public void check() {
        replayInFull();
        replayWithCrashes();
        replayWithoutRejections();
    }

    /** Replays in the longest possible batches and without trade confirmations, as recovery does. */
    private void replayInFull() {
        InMemoryNode node = new InMemoryNode(original.startingRules());
        node.state().confirmTradesTo(member -> false);
        int done = 0;
        for (List<Step> batch : batches(0)) {
            for (Outcome outcome : node.apply(batch, NO_OBSERVER)) {
                Violation.requireEqual(
                        original.outcomes().get(done).withoutConfirmations(),
                        outcome.withoutConfirmations(),
                        "a full replay differs",
                        original.steps().get(done++));
            }
        }
        checkEnd(node, "a full replay");
    }

    /** Replays in random batches, with random snapshots, crashes and resends. */
    private void replayWithCrashes() {
        InMemoryNode node = new InMemoryNode(original.startingRules());
        ResendCheck resends = new ResendCheck(original, node, random, coverage);
        double faultChance = random.pick(List.of(0.02, 0.06, 0.2));
        for (List<Step> batch : batches(random.pick(List.of(0.05, 0.3, 0.9)))) {
            // An upgrade brings to light any state that the older rules kept in memory but not in a snapshot.
            if (batch.stream().anyMatch(step -> step.line().verb().equals("upgrade-rules"))) {
                node.takeSnapshot();
                node.crash();
            }
            checkLatest(node, node.apply(batch, NO_OBSERVER), "a recovered state differs");
            resends.afterRecord();
            if (random.chance(faultChance)) {
                node.takeSnapshot();
                coverage.add("snapshots", 1);
            }
            if (random.chance(faultChance)) {
                checkLatest(node, node.crash(), "the tail after a snapshot differs");
                coverage.add("crashes", 1);
                resends.resend(node.journal().get(node.journal().size() - 1));
            }
            if (random.chance(0.1)) {
                resends.resend(random.pick(node.journal()));
            }
        }
        checkEnd(node, "a recovered state");
        node.takeSnapshot();
        node.crash();
        checkEnd(node, "a last snapshot");
        if (!Arrays.equals(InMemoryNode.save(original.state()), InMemoryNode.save(node.state()))) {
            throw new Violation("a recovered state writes a different snapshot", "at the end");
        }
    }

    /**
     * Replays without the rejected and duplicate commands. If one of them changed state that no digest covers, the
     * later results differ.
     */
    private void replayWithoutRejections() {
        InMemoryNode node = new InMemoryNode(original.startingRules());
        for (int i = 0; i < original.steps().size(); i++) {
            Outcome first = original.outcomes().get(i);
            if (first.tookEffect()) {
                Outcome again = node.apply(List.of(original.steps().get(i)), NO_OBSERVER)
                        .get(0);
                Violation.requireEqual(
                        first.withoutNumbers(),
                        again.withoutNumbers(),
                        "a rejection changed a later result",
                        original.steps().get(i));
            }
        }
        checkEnd(node, "a run without rejections");
    }

    private void checkLatest(InMemoryNode node, List<Outcome> outcomes, String kind) {
        int index = (int) node.state().sequence() - outcomes.size();
        for (Outcome outcome : outcomes) {
            Violation.requireEqual(
                    original.outcomes().get(index),
                    outcome,
                    kind,
                    original.steps().get(index++));
        }
    }

    private void checkEnd(InMemoryNode node, String replayName) {
        Reports.all(node.state())
                .forEach((report, rows) -> Violation.requireEqual(
                        reports.get(report), rows, replayName + " has a different report", report));
        Violation.requireEqual(
                original.state().nextDeadlineNs(),
                node.state().nextDeadlineNs(),
                replayName + " has a different deadline",
                "at the end");
        if (!Arrays.equals(original.state().businessDigest(), node.state().businessDigest())) {
            throw new Violation(replayName + " has a different digest", "at the end");
        }
    }

    /** Groups the steps into journal records. A record that could be longer ends early with the given chance. */
    private List<List<Step>> batches(double splitChance) {
        List<List<Step>> batches = new ArrayList<>();
        List<Step> batch = List.of();
        int bytes = 0;
        for (Step step : original.steps()) {
            int length = step.frame().length();
            if (batch.isEmpty()
                    || !step.follows(batch.get(batch.size() - 1))
                    || bytes + length > MAX_BATCH_BYTES
                    || random.chance(splitChance)) {
                batch = new ArrayList<>();
                batches.add(batch);
                bytes = 0;
            }
            batch.add(step);
            bytes += length;
        }
        return batches;
    }
}
