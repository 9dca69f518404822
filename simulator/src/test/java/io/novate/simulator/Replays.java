package io.novate.simulator;

import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.sbe.StampEncoder;
import io.novate.replay.Observer;
import io.novate.replay.reports.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Applies a live run's commands again in other ways, none of which may change a result. */
final class Replays {
    /** What a record has for commands, after its stamp. */
    private static final int ROOM = RecordBuilder.MAX_LENGTH - Frames.HEADER_LENGTH - StampEncoder.BLOCK_LENGTH;

    private static final Observer NOBODY = new Observer() {};

    private final Live live;
    private final Dice dice;
    private final Coverage coverage;
    private final Map<Report, List<Map<String, String>>> reports;

    Replays(Live live, long seed, Coverage coverage) {
        this.live = live;
        this.dice = new Dice(seed, "replays");
        this.coverage = coverage;
        this.reports = Reports.all(live.node.state());
    }

    void check() {
        inFull();
        withCrashes();
        withOnlyWhatTookEffect();
    }

    /** As recovery does it, which encodes no confirmations. */
    private void inFull() {
        Node node = new Node();
        node.state().confirmTradesTo(member -> false);
        int done = 0;
        for (List<Step> batch : batches(0)) {
            for (Outcome outcome : node.apply(batch, NOBODY)) {
                Violation.same(
                        live.outcomes.get(done).unconfirmed(),
                        outcome.unconfirmed(),
                        "a full replay differs",
                        live.steps.get(done++));
            }
        }
        checkEnd(node, "a full replay");
    }

    private void withCrashes() {
        Node node = new Node();
        Resends resends = new Resends(live, node, dice, coverage);
        double often = dice.pick(List.of(0.02, 0.06, 0.2));
        for (List<Step> batch : batches(dice.pick(List.of(0.05, 0.3, 0.9)))) {
            checkLatest(node, node.apply(batch, NOBODY), "a recovered state differs");
            resends.afterRecord();
            if (dice.chance(often)) {
                node.takeSnapshot();
                coverage.add("snapshots", 1);
            }
            if (dice.chance(often)) {
                checkLatest(node, node.crash(), "the tail after a snapshot differs");
                coverage.add("crashes", 1);
                resends.resend(node.journal().get(node.journal().size() - 1));
            }
            if (dice.chance(0.1)) {
                resends.resend(dice.pick(node.journal()));
            }
        }
        checkEnd(node, "a recovered state");
        node.takeSnapshot();
        node.crash();
        checkEnd(node, "a last snapshot");
        if (!Arrays.equals(Node.save(live.node.state()), Node.save(node.state()))) {
            throw new Violation("a recovered state saves other bytes", "at the end");
        }
    }

    /** A rejection could leave a trace where no digest looks. Then a run without it would come to differ. */
    private void withOnlyWhatTookEffect() {
        Node node = new Node();
        for (int i = 0; i < live.steps.size(); i++) {
            Outcome first = live.outcomes.get(i);
            if (first.tookEffect()) {
                Outcome again = node.apply(List.of(live.steps.get(i)), NOBODY).get(0);
                Violation.same(first.unnumbered(), again.unnumbered(), "a rejection left a trace", live.steps.get(i));
            }
        }
        checkEnd(node, "a run without rejections");
    }

    private void checkLatest(Node node, List<Outcome> outcomes, String kind) {
        int place = (int) node.state().sequence() - outcomes.size();
        for (Outcome outcome : outcomes) {
            Violation.same(live.outcomes.get(place), outcome, kind, live.steps.get(place++));
        }
    }

    private void checkEnd(Node node, String who) {
        Reports.all(node.state())
                .forEach((report, rows) ->
                        Violation.same(reports.get(report), rows, who + " has another report", report));
        Violation.same(
                live.node.state().nextDeadlineNs(),
                node.state().nextDeadlineNs(),
                who + " has another deadline",
                "at the end");
        if (!Arrays.equals(live.node.state().businessDigest(), node.state().businessDigest())) {
            throw new Violation(who + " has another digest", "at the end");
        }
    }

    private List<List<Step>> batches(double cut) {
        List<List<Step>> batches = new ArrayList<>();
        List<Step> batch = List.of();
        int bytes = 0;
        for (Step step : live.steps) {
            int length = step.frame().length();
            if (batch.isEmpty()
                    || !step.follows(batch.get(batch.size() - 1))
                    || bytes + length > ROOM
                    || dice.chance(cut)) {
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
