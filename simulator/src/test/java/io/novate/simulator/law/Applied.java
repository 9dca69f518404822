package io.novate.simulator.law;

import io.novate.codecs.schema.TextLine;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A command with its outcome.
 *
 * @param day the day that was open when the command was sent, or empty text if none was
 */
record Applied(Step step, Outcome outcome, String day) {
    String verb() {
        return step.line().verb();
    }

    boolean is(String... verbs) {
        return List.of(verbs).contains(verb());
    }

    Row keys() {
        return new Row(step.line().values());
    }

    boolean tookEffect() {
        return outcome.tookEffect();
    }

    boolean isRejectedAs(String... reasons) {
        return List.of(reasons).contains(reason());
    }

    /** Returns the reason for the rejection, or empty text if the command was not rejected. */
    String reason() {
        return outcome.answer().values().getOrDefault("reason", "");
    }

    /** Returns the text of the rejection, or empty text if the command was not rejected. */
    String message() {
        return outcome.answer().values().getOrDefault("detail", "");
    }

    List<Row> events(String name) {
        return outcome.events().stream()
                .filter(event -> event.verb().equals(name))
                .map(event -> new Row(event.values()))
                .toList();
    }

    /** Returns the clearing date of the trade that this command reports or refers to. */
    String tradeDate() {
        String key = is("trade") ? "date" : "trade-date";
        return keys().has(key) ? keys().text(key) : day;
    }

    /** Returns this command with some of its values replaced. */
    Step with(Map<String, String> changes) {
        Map<String, String> values = new LinkedHashMap<>(step.line().values());
        values.putAll(changes);
        return new Step(new TextLine(verb(), values), step.sender(), step.timeNs(), step.seed());
    }
}
