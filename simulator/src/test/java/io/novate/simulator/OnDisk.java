package io.novate.simulator;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.journal.JournalReader;
import io.novate.journal.JournalWriter;
import io.novate.replay.Replay;
import io.novate.replay.audit.Verification;
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** Takes a run through the real pipeline and journal, by each of the two doors. */
final class OnDisk {
    private OnDisk() {}

    static void check(Live live, long seed, Coverage coverage) throws IOException {
        Dice dice = new Dice(seed, "disk");
        Path root = Files.createTempDirectory("novate-simulator");
        try {
            throughLocalDoor(live, new DataDirectory(root.resolve("local")), dice, coverage);
            throughServer(live, new DataDirectory(root.resolve("served")), dice, coverage);
            coverage.add("runs through the real journal and server", 1);
        } finally {
            IoUtil.delete(root.toFile(), true);
        }
    }

    static PipelineSettings settings(Dice dice) {
        return new PipelineSettings(
                dice.pick(List.of(0, 40, 150)),
                false,
                dice.pick(List.of(64L << 10, JournalWriter.DEFAULT_SEGMENT_BYTES)));
    }

    /** A process that is killed has not saved its last state, and has to replay. */
    static void loseSnapshots(DataDirectory directory, Dice dice) throws IOException {
        for (long sequence : directory.snapshots().sequences().descendingSet()) {
            Files.delete(directory.snapshots().file(sequence));
            if (dice.chance(0.7)) {
                return;
            }
        }
    }

    /** This door honours the stamps, so everything must be as it was in memory. */
    private static void throughLocalDoor(Live live, DataDirectory directory, Dice dice, Coverage coverage)
            throws IOException {
        List<TextLine> answers = new ArrayList<>();
        int stop = dice.between(0, live.steps.size());
        for (List<Step> part : List.of(live.steps.subList(0, stop), live.steps.subList(stop, live.steps.size()))) {
            try (InProcessGateway door = new InProcessGateway(directory, settings(dice), warning -> {})) {
                door.logOn(
                        "simulator", (buffer, frame) -> answers.add(Outcome.unnumbered(Schema.decode(buffer, frame))));
                part.forEach(step -> door.send(
                        step.frame().buffer(),
                        0,
                        new InProcessGateway.Origin(step.sender(), step.timeNs(), step.seed())));
                door.awaitAnswers();
            }
            loseSnapshots(directory, dice);
            coverage.add("restarts on real files", 1);
        }
        Live replayed = audit(directory);
        Violation.same(
                List.of(live.steps.size(), live.steps.size()),
                List.of(answers.size(), replayed.steps.size()),
                "commands are lost or doubled",
                "answered and journalled");
        for (int i = 0; i < answers.size(); i++) {
            Outcome expected = live.outcomes.get(i).unnumbered();
            Violation.same(expected.answer(), answers.get(i), "the pipeline answers otherwise", live.steps.get(i));
            Violation.same(
                    expected,
                    replayed.outcomes.get(i).unnumbered(),
                    "the journal replays otherwise",
                    live.steps.get(i));
        }
    }

    /** A server stamps its own times and seeds, so its answers are held to its own journal. */
    private static void throughServer(Live live, DataDirectory directory, Dice dice, Coverage coverage)
            throws IOException {
        Loopback loopback = new Loopback(directory, dice, coverage);
        try (loopback) {
            loopback.send(live.steps);
        }
        Live replayed = audit(directory);
        List<Integer> places = IntStream.range(0, replayed.steps.size())
                .filter(i -> !replayed.steps.get(i).sender().equals(Sender.LOCAL))
                .boxed()
                .toList();
        Violation.same(
                List.of(live.steps.size(), live.steps.size()),
                List.of(loopback.answers.size(), places.size()),
                "commands are lost or doubled",
                "answered and journalled");
        for (int i = 0; i < places.size(); i++) {
            Step step = replayed.steps.get(places.get(i));
            Violation.same(loopback.sent.get(i), step.line(), "the journal has another command", places.get(i));
            Violation.same(
                    replayed.outcomes.get(places.get(i)).answer(),
                    loopback.answers.get(i),
                    "an answer is not the journal's",
                    step);
        }
    }

    /** Verifies a directory, then puts its journal through every check of a live run. */
    private static Live audit(DataDirectory directory) {
        Verification.run(new Replay(directory, warning -> {}));
        Live replayed = new Live(new Coverage());
        try (JournalReader journal = new JournalReader(directory, warning -> {})) {
            while (journal.next()) {
                CommandRecord record = journal.record();
                while (record.next()) {
                    replayed.apply(new Step(
                            Schema.decode(record.buffer(), record.frame()),
                            record.sender(),
                            record.timeNs(),
                            record.seed()));
                }
            }
        }
        return replayed;
    }
}
