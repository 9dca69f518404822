package io.novate.simulator.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Decides by its id whether a command is new, is a duplicate, or reuses an id with other content. */
final class DuplicateDetector {
    private final ModelState state;
    private final Map<List<String>, Map<String, String>> definitions = new HashMap<>();
    private final List<Instruction> instructions = new ArrayList<>();

    /**
     * An accepted instruction whose id is still remembered.
     *
     * @param closesBefore how many days had closed when it was accepted, so an instruction between days counts with the
     *     next day
     */
    private record Instruction(String verb, String id, String member, Map<String, String> content, int closesBefore) {}

    DuplicateDetector(ModelState state) {
        this.state = state;
    }

    /**
     * Predicts a command that defines a member, product or series. Such ids are remembered for ever.
     *
     * @param defaults the values of omitted keys, so that stating a default does not change the content
     * @param rule checks a new definition and returns its effect
     */
    Prediction predictDefinition(Command command, Map<String, String> defaults, Supplier<Runnable> rule) {
        List<String> key = List.of(command.verb(), command.text("id"));
        Map<String, String> content = command.content();
        defaults.forEach(content::putIfAbsent);
        VerdictException.notModelledIf(Map.of().equals(definitions.get(key)), "a repeat of an adjusted definition");
        VerdictException.require(
                !command.has("underlying") || state.series.containsKey(command.text("underlying")),
                "the underlying has been renamed");
        if (content.equals(definitions.get(key))) {
            throw VerdictException.duplicate();
        }
        VerdictException.require(!definitions.containsKey(key), "the id is in use");
        Runnable effect = rule.get();
        return Prediction.accepted(() -> {
            definitions.put(key, content);
            effect.run();
        });
    }

    /** Predicts an instruction, such as a deposit, whose id is remembered only for the rulebook's window of days. */
    Prediction predictInstruction(Command command, Function<Command, Prediction> rule) {
        if (command.has("date")) {
            checkNotTooOld(command.date("date"));
        }
        List<Instruction> earlier = instructions.stream()
                .filter(instruction ->
                        instruction.verb.equals(command.verb()) && instruction.id.equals(command.text("id")))
                .filter(instruction ->
                        !command.fromMember() || command.senderMember().equals(instruction.member))
                .toList();
        if (earlier.stream().anyMatch(instruction -> instruction.content.equals(command.content()))) {
            VerdictException.notModelledIf(
                    command.has("series") && !state.series.containsKey(command.text("series")),
                    "a repeat that names a series by its old id");
            throw VerdictException.duplicate();
        }
        VerdictException.require(earlier.isEmpty(), "the id is in use");
        VerdictException.require(!state.suspended.contains(command.senderMember()), "the sender is suspended");
        boolean certain = !command.has("date") || command.date("date").equals(state.openDay);
        VerdictException.require(
                certain || state.lastClosed == null || command.date("date").isAfter(state.lastClosed),
                "the day has closed");
        Prediction prediction = rule.apply(command);
        return Prediction.acceptedIf(certain && prediction.verdict() == Verdict.ACCEPTED, () -> {
            prediction.effect().run();
            instructions.add(new Instruction(
                    command.verb(), command.text("id"), owner(command), command.content(), state.closedDays.size()));
        });
    }

    void checkNotTooOld(LocalDate date) {
        VerdictException.require(state.lastForgotten == null || date.isAfter(state.lastForgotten), "before the window");
    }

    private String owner(Command command) {
        Account account = state.accounts.get(command.text("account", command.text("from")));
        return account == null ? command.text("member") : account.member();
    }

    void forgetOld() {
        instructions.removeIf(instruction -> instruction.closesBefore < state.closedDays.size() - state.window.size());
    }

    /** Frees the id of a definition whose terms have been adjusted, and takes its new id, which may be the same. */
    void rename(String verb, String oldId, String newId) {
        definitions.remove(List.of(verb, oldId));
        definitions.put(List.of(verb, newId), Map.of());
    }
}
