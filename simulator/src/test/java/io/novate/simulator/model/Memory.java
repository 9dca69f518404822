package io.novate.simulator.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Tells a repeat from a new command. */
final class Memory {
    private final World world;
    private final Map<List<String>, Map<String, String>> definitions = new HashMap<>();
    private final List<Kept> instructions = new ArrayList<>();

    /** An instruction given between days counts with the next day. */
    private record Kept(String verb, String id, String member, Map<String, String> content, int closesBefore) {}

    Memory(World world) {
        this.world = world;
    }

    /** For a member, account, product or series. Keys that are left out stand for their defaults. */
    Prediction define(Order order, Map<String, String> defaults, Supplier<Runnable> judge) {
        List<String> key = List.of(order.verb(), order.text("id"));
        Map<String, String> content = order.content();
        defaults.forEach(content::putIfAbsent);
        if (content.equals(definitions.get(key))) {
            throw Ruling.duplicate();
        }
        Ruling.require(!definitions.containsKey(key), "the id is in use");
        Runnable effect = judge.get();
        return Prediction.accepted(() -> {
            definitions.put(key, content);
            effect.run();
        });
    }

    Prediction instruct(Order order, Function<Order, Prediction> judge) {
        if (order.has("date")) {
            checkNotTooOld(order.date("date"));
        }
        List<Kept> earlier = instructions.stream()
                .filter(kept -> kept.verb.equals(order.verb()) && kept.id.equals(order.text("id")))
                .filter(kept -> !order.fromMember() || order.sentBy().equals(kept.member))
                .toList();
        if (earlier.stream().anyMatch(kept -> kept.content.equals(order.content()))) {
            throw Ruling.duplicate();
        }
        Ruling.require(earlier.isEmpty(), "the id is in use");
        Ruling.require(!world.suspended.contains(order.sentBy()), "the sender is suspended");
        boolean certain = !order.has("date") || order.date("date").equals(world.openDay);
        Ruling.require(
                certain || world.lastClosed == null || order.date("date").isAfter(world.lastClosed),
                "the day has closed");
        Prediction prediction = judge.apply(order);
        return Prediction.acceptedIf(certain && prediction.verdict() == Verdict.ACCEPTED, () -> {
            prediction.effect().run();
            instructions.add(new Kept(order.verb(), order.text("id"), owner(order), order.content(), world.closes));
        });
    }

    void checkNotTooOld(LocalDate date) {
        Ruling.require(world.lastForgotten == null || date.isAfter(world.lastForgotten), "before the window");
    }

    private String owner(Order order) {
        Holder account = world.accounts.get(order.text("account", order.text("from")));
        return account == null ? order.text("member") : account.member();
    }

    void forgetOld() {
        instructions.removeIf(kept -> kept.closesBefore < world.closes - world.window.size());
    }
}
