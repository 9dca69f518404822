package io.novate.system.scenarios;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.KebabCase;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.Output;
import io.novate.replay.StateMachine;
import io.novate.replay.reports.DayEvents;
import io.novate.replay.reports.Report;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/** Applies a scenario to the bare state machine, and checks what it expects. */
public final class ScenarioRun {
    final List<String> failures = new ArrayList<>();
    public final List<String> answers = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    public final List<String> dayDigests = new ArrayList<>();

    private final DayEvents dayEvents = new DayEvents();
    private final Scenario scenario;
    private StateMachine state = new StateMachine();

    /** With {@code restoring}, the state goes through a snapshot after every command. */
    public ScenarioRun(Scenario scenario, boolean restoring) {
        this.scenario = scenario;
        for (Scenario.Step step : scenario.steps()) {
            apply(step);
            if (restoring) {
                state = throughSnapshot(state);
            }
        }
    }

    private void apply(Scenario.Step step) {
        long sequence = state.sequence() + 1;
        CommandRecord record = new RecordBuilder()
                .begin(Door.LOCAL, step.origin().sender(), "scenario", sequence)
                .startingAt(scenario.rules())
                .add(new UnsafeBuffer(step.frame()), 0)
                .stamp(sequence, step.origin().timeNs(), step.origin().seed())
                .readWith(new CommandRecord());
        byte[] before = state.businessDigest();
        Output output = new Output();
        state.apply(record, new byte[Sha256.LENGTH], output, dayEvents);
        TextLine answer = Schema.decode(output.answers().buffer(), 0);
        List<TextLine> seen = new ArrayList<>(List.of(answer));
        for (int frame = 0;
                frame < output.events().length();
                frame = output.events().next(frame)) {
            seen.add(Schema.decode(output.events().buffer(), frame));
        }
        answers.add(answer.toString());
        seen.stream().skip(1).forEach(event -> events.add(event.toString()));
        if (!"no".equals(answer.values().get("duplicate"))) {
            checkNothingHappened(step, answer, before, seen.size());
        } else if (record.templateId() == CloseDayDecoder.TEMPLATE_ID) {
            dayDigests.add(state.dayDigest().state());
        }
        step.expectations().forEach(expectation -> check(expectation, seen));
    }

    private void checkNothingHappened(Scenario.Step step, TextLine answer, byte[] before, int messages) {
        if (step.expectations().stream().noneMatch(expected -> expected.present() && expected.matches(answer))) {
            fail(step.line(), "did not expect " + answer);
        }
        boolean choseOlderRules = state.sequence() == 1 && scenario.rules() != RulesVersion.NEWEST;
        if (messages > 1 || !(choseOlderRules || Arrays.equals(before, state.businessDigest()))) {
            fail(step.line(), "a command that had no effect changed the state");
        }
    }

    private void check(Scenario.Expectation expectation, List<TextLine> messages) {
        String verb = expectation.pattern().verb();
        Optional<Report> report = Stream.of(Report.values())
                .filter(any -> KebabCase.of(any).equals(verb))
                .findFirst();
        Set<String> keys = report.map(ScenarioRun::columns).orElseGet(() -> keysOf(verb));
        if (!keys.containsAll(expectation.pattern().values().keySet()) || keys.isEmpty()) {
            fail(expectation.line(), verb + " has only the keys " + keys);
        }
        List<TextLine> actual = report.map(this::rows).orElse(messages);
        if (actual.stream().anyMatch(expectation::matches) != expectation.present()) {
            fail(
                    expectation.line(),
                    (expectation.present() ? "expected " : "did not expect ") + expectation.pattern() + " among\n    "
                            + actual.stream().map(TextLine::toString).collect(Collectors.joining("\n    ")));
        }
    }

    private static Set<String> columns(Report report) {
        return report.columns().stream().map(Report.Column::name).collect(Collectors.toSet());
    }

    private static Set<String> keysOf(String verb) {
        return Schema.messages().stream()
                .filter(type -> type.verb().equals(verb) && type.category() != MessageType.Category.COMMAND)
                .flatMap(type -> Stream.concat(type.fields().stream().map(Field::key), Stream.of("detail")))
                .collect(Collectors.toSet());
    }

    private List<TextLine> rows(Report report) {
        return report.rows(state.statements(), dayEvents, Report.Filter.ALL)
                .map(cells -> {
                    Map<String, String> values = new LinkedHashMap<>();
                    report.columns().forEach(column -> values.put(column.name(), cells.get(values.size())));
                    return new TextLine(KebabCase.of(report), values);
                })
                .toList();
    }

    private void fail(long line, String what) {
        failures.add(scenario.file().getFileName() + ":" + line + ": " + what);
    }

    static StateMachine throughSnapshot(StateMachine state) {
        return read(bytes(state));
    }

    public static byte[] bytes(StateMachine state) {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        StateWriter out = new StateWriter(block -> saved.write(block.array(), 0, block.limit()));
        state.write(out);
        out.flush();
        return saved.toByteArray();
    }

    public static StateMachine read(byte[] saved) {
        ByteArrayInputStream in = new ByteArrayInputStream(saved);
        return StateMachine.read(new StateReader(block -> block.position(
                block.position() + Math.max(0, in.read(block.array(), block.position(), block.remaining())))));
    }
}
