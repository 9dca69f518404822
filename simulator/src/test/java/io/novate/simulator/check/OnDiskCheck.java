package io.novate.simulator.check;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.journal.JournalReader;
import io.novate.replay.Replay;
import io.novate.replay.audit.Verification;
import io.novate.server.InProcessGateway;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.LoopbackRun;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.RandomStorage;
import io.novate.simulator.run.SeededRandom;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/**
 * Sends a run's commands through the real pipeline and journal on disk, first by the in-process gateway and then by a
 * server on loopback, and checks the results.
 */
public final class OnDiskCheck {
    private OnDiskCheck() {}

    public static void check(CheckedRun original, long seed, Coverage coverage) throws IOException {
        SeededRandom random = new SeededRandom(seed, "disk");
        Path root = Files.createTempDirectory("novate-simulator");
        try {
            throughInProcessGateway(original, new DataDirectory(root.resolve("local")), random, coverage);
            throughServer(original, new DataDirectory(root.resolve("served")), random, coverage);
            coverage.add("runs through the real journal and server", 1);
        } finally {
            IoUtil.delete(root.toFile(), true);
        }
    }

    /**
     * The in-process gateway keeps each command's time and seed, so every result must equal that of the run in memory.
     */
    private static void throughInProcessGateway(
            CheckedRun original, DataDirectory directory, SeededRandom random, Coverage coverage) throws IOException {
        List<TextLine> answers = new ArrayList<>();
        int stop = random.between(0, original.steps().size());
        for (List<Step> part : List.of(
                original.steps().subList(0, stop),
                original.steps().subList(stop, original.steps().size()))) {
            try (InProcessGateway gateway =
                    new InProcessGateway(directory, RandomStorage.pipelineSettings(random), warning -> {})) {
                gateway.logOn(
                        "simulator",
                        (buffer, frame) -> answers.add(Outcome.withoutNumbers(Schema.decode(buffer, frame))));
                gateway.startAt(original.startingRules());
                part.forEach(step -> gateway.send(
                        step.frame().buffer(),
                        0,
                        new InProcessGateway.Origin(step.sender(), step.timeNs(), step.seed())));
                gateway.awaitAnswers();
            }
            RandomStorage.deleteNewestSnapshots(directory, random);
            coverage.add("restarts on real files", 1);
        }
        CheckedRun replayed = verifyAndReplay(directory);
        Violation.requireEqual(
                List.of(original.steps().size(), original.steps().size()),
                List.of(answers.size(), replayed.steps().size()),
                "commands are lost or doubled",
                "answered and journalled");
        for (int i = 0; i < answers.size(); i++) {
            Outcome expected = original.outcomes().get(i).withoutNumbers();
            Violation.requireEqual(
                    expected.answer(),
                    answers.get(i),
                    "the pipeline gives a different answer",
                    original.steps().get(i));
            Violation.requireEqual(
                    expected,
                    replayed.outcomes().get(i).withoutNumbers(),
                    "the journal replays to a different outcome",
                    original.steps().get(i));
        }
    }

    /**
     * A server gives commands its own times and seeds, so its answers are compared with a replay of its own journal.
     */
    private static void throughServer(
            CheckedRun original, DataDirectory directory, SeededRandom random, Coverage coverage) throws IOException {
        LoopbackRun loopback = new LoopbackRun(directory, random, coverage);
        try (loopback) {
            loopback.send(original.steps());
        }
        CheckedRun replayed = verifyAndReplay(directory);
        List<Integer> indexes = IntStream.range(0, replayed.steps().size())
                .filter(i -> !replayed.steps().get(i).sender().equals(Sender.LOCAL))
                .boxed()
                .toList();
        Violation.requireEqual(
                List.of(original.steps().size(), original.steps().size()),
                List.of(loopback.answers().size(), indexes.size()),
                "commands are lost or doubled",
                "answered and journalled");
        for (int i = 0; i < indexes.size(); i++) {
            Step step = replayed.steps().get(indexes.get(i));
            Violation.requireEqual(
                    loopback.sent().get(i), step.line(), "the journal has a different command", indexes.get(i));
            Violation.requireEqual(
                    replayed.outcomes().get(indexes.get(i)).answer(),
                    loopback.answers().get(i),
                    "an answer differs from the journal's",
                    step);
        }
    }

    /** Verifies a data directory, and then puts its journal's commands through a new {@link CheckedRun}. */
    private static CheckedRun verifyAndReplay(DataDirectory directory) {
        Verification.run(new Replay(directory, warning -> {}));
        CheckedRun replayed = null;
        try (JournalReader journal = new JournalReader(directory, warning -> {})) {
            while (journal.next()) {
                CommandRecord record = journal.record();
                replayed = replayed == null ? new CheckedRun(record.startingRules(), new Coverage()) : replayed;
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
