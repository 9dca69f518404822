package io.novate.simulator;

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
 * What came of a command.
 *
 * @param dayDigest the state's digest, if the command closed a day; or else empty
 */
record Outcome(TextLine answer, List<TextLine> events, String dayDigest) {
    /** Of the command that was just applied. */
    static Outcome of(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        List<TextLine> events = new ArrayList<>();
        for (int frame = firstEvent;
                frame < output.events().length();
                frame = output.events().next(frame)) {
            events.add(Schema.decode(output.events().buffer(), frame));
        }
        TextLine answer =
                Schema.decode(output.answers().buffer(), output.answers().last());
        boolean closed = record.templateId() == CloseDayDecoder.TEMPLATE_ID
                && answer.verb().equals("accepted");
        return new Outcome(answer, events, closed ? state.dayDigest().state() : "");
    }

    boolean isRejected() {
        return answer.verb().equals("rejected");
    }

    boolean tookEffect() {
        return "no".equals(answer.values().get("duplicate"));
    }

    /** Without the command's place in its session and in the journal. */
    Outcome unnumbered() {
        return new Outcome(unnumbered(answer), events, dayDigest);
    }

    static TextLine unnumbered(TextLine answer) {
        Map<String, String> values = new LinkedHashMap<>(answer.values());
        values.keySet().removeAll(Set.of("number", "sequence"));
        return new TextLine(answer.verb(), values);
    }

    Outcome unconfirmed() {
        return new Outcome(
                answer,
                events.stream()
                        .filter(event -> !event.verb().equals("trade-confirmed"))
                        .toList(),
                dayDigest);
    }
}
