package io.novate.system.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.Schema;
import io.novate.journal.DataDirectory;
import io.novate.journal.DayDigest;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import io.novate.replay.audit.Explanation;
import io.novate.replay.audit.RedactionPolicy;
import io.novate.replay.audit.Verification;
import io.novate.replay.reports.Report;
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import io.novate.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every file in scenarios/ three ways, which must all agree. */
class ScenarioTest {
    static List<Path> files() throws IOException {
        return Scenario.files();
    }

    static List<Scenario> scenarios() throws IOException {
        return Scenario.all();
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void meetsItsExpectations(Scenario scenario) {

        assertThat(scenario.steps()).anyMatch(step -> !step.expectations().isEmpty());
        assertThat(new ScenarioRun(scenario, false).failures).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void givesTheSameFromASnapshotAfterEveryCommand(Scenario scenario) {
        ScenarioRun plain = new ScenarioRun(scenario, false);
        ScenarioRun restored = new ScenarioRun(scenario, true);

        assertThat(restored.failures).isEmpty();
        assertThat(restored.answers).isEqualTo(plain.answers);
        assertThat(restored.events).isEqualTo(plain.events);
        assertThat(restored.dayDigests).isEqualTo(plain.dayDigests);
    }

    @Slow
    @ParameterizedTest
    @MethodSource("files")
    void givesTheSameThroughTheJournalWithRestarts(Path file, @TempDir Path root) throws IOException {
        Scenario scenario = Scenario.read(file);
        ScenarioRun bare = new ScenarioRun(scenario, false);
        DataDirectory directory = new DataDirectory(root);
        List<String> warnings = new ArrayList<>();
        List<String> answers = new ArrayList<>();

        int lives = 3;
        for (int life = 0; life < lives; life++) {
            try (InProcessGateway gateway = new InProcessGateway(directory, PipelineSettings.DEFAULT, warnings::add)) {
                gateway.logOn(
                        "scenario",
                        (buffer, frame) ->
                                answers.add(Schema.decode(buffer, frame).toString()));
                gateway.startAt(scenario.rules());
                for (Scenario.Step step : scenario.steps()
                        .subList(answers.size(), scenario.steps().size() * (life + 1) / lives)) {
                    gateway.send(new UnsafeBuffer(step.frame()), 0, step.origin());
                }
                gateway.awaitAnswers();
            }
        }

        assertThat(answers).isEqualTo(bare.answers);
        assertThat(Verification.run(new Replay(directory, warnings::add)).days())
                .extracting(DayDigest::state)
                .isEqualTo(bare.dayDigests);
        assertThat(warnings).allMatch(line -> scenario.rules() != RulesVersion.NEWEST && line.contains("OLD_RULES"));
        assertEveryAccountIsExplained(new Replay(directory, warnings::add));
    }

    /** An explanation works the cash out again by itself, and must come to what was posted. */
    private static void assertEveryAccountIsExplained(Replay replay) {
        for (LocalDate day : replay.digests().keySet()) {
            ReplayTarget close = new ReplayTarget.CloseOf(day);
            Report.ACCOUNTS.run(
                    replay,
                    close,
                    Report.Filter.ALL,
                    account -> assertThat(Explanation.of(
                                    replay,
                                    close,
                                    account.get(Report.ACCOUNTS.place("account")),
                                    EnumSet.allOf(Explanation.Subject.class),
                                    RedactionPolicy.NONE))
                            .noneMatch(line -> line.contains("WAS POSTED")));
        }
    }
}
