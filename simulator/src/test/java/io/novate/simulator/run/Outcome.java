package io.novate.simulator.run;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.StateMachine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The answer and the events that one command produced.
 *
 * @param dayDigest the digest of the state if the command closed a day, and otherwise empty
 */
public record Outcome(TextLine answer, List<TextLine> events, String dayDigest) {
    /** Reads the outcome of the command that the state machine has just applied. */
    public static Outcome of(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        Outcome outcome = withoutDigest(output, firstEvent);
        boolean closed = record.templateId() == CloseDayDecoder.TEMPLATE_ID
                && outcome.answer.verb().equals("accepted");
        return closed
                ? new Outcome(outcome.answer, outcome.events, state.dayDigest().state())
                : outcome;
    }

    /** Reads the last answer in an output, and its events from the given offset. */
    public static Outcome withoutDigest(Output output, int firstEvent) {
        List<TextLine> events = new ArrayList<>();
        for (int frame = firstEvent;
                frame < output.events().length();
                frame = output.events().next(frame)) {
            events.add(Schema.decode(output.events().buffer(), frame));
        }
        TextLine answer =
                Schema.decode(output.answers().buffer(), output.answers().last());
        return new Outcome(answer, events, "");
    }

    public boolean isRejected() {
        return answer.verb().equals("rejected");
    }

    /** Whether the command was accepted and was not a duplicate. */
    public boolean tookEffect() {
        return "no".equals(answer.values().get("duplicate"));
    }

    /** Returns this outcome without the answer's session number and journal sequence number. */
    public Outcome withoutNumbers() {
        return new Outcome(withoutNumbers(answer), events, dayDigest);
    }

    public static TextLine withoutNumbers(TextLine answer) {
        Map<String, String> values = new LinkedHashMap<>(answer.values());
        values.keySet().removeAll(Set.of("number", "sequence"));
        return new TextLine(answer.verb(), values);
    }

    public Outcome withoutConfirmations() {
        return new Outcome(
                answer,
                events.stream()
                        .filter(event -> !event.verb().equals("trade-confirmed"))
                        .toList(),
                dayDigest);
    }
}
