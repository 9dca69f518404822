package io.novate.simulator;

import io.novate.codecs.schema.TextLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs business days of random commands, in a mix that depends on the seed. */
final class Days {
    private final Driver driver;
    private final Dice dice;
    private final Knowledge known;
    private final List<String> mix = new ArrayList<>();
    private final double spoilt;

    Days(Driver driver, Dice dice, boolean withinModel) {
        this.driver = driver;
        this.dice = dice;
        this.known = driver.known;
        spoilt = dice.pick(List.of(0.02, 0.1, 0.25));
        addToMix(Templates.MODELLED, 1);
        if (!withinModel) {
            for (String topic :
                    List.of(Templates.POST_TRADE, Templates.COLLATERAL, Templates.DELIVERY, Templates.DEFAULT)) {
                addToMix(topic, dice.pick(List.of(0, 1, 1, 3)));
            }
            Coverage.commands().stream().filter(verb -> dice.chance(0.2)).forEach(mix::add);
        }
    }

    /** Some forms are left out altogether, since a command can hide the faults of others by undoing their state. */
    private void addToMix(String templates, int emphasis) {
        for (String line : templates.split("\n")) {
            String[] parts = line.split(" ", 2);
            int weight = Integer.parseInt(parts[0]);
            int factor = weight > 5 ? 1 : dice.pick(List.of(0, 1, 1, 1, 3));
            mix.addAll(Collections.nCopies(weight * factor * emphasis, parts[1]));
        }
    }

    void run(int days, int commandsADay) {
        for (int day = 0; day < days; day++) {
            if (!known.isOpen()) {
                improvise(dice.between(0, 4));
                open();
            }
            if (dice.chance(0.5)) {
                giveInputs(0.7);
            }
            if (dice.chance(0.1)) {
                burst();
            }
            improvise(dice.between(commandsADay / 2, commandsADay));
            close();
        }
    }

    private void open() {
        if (!driver.play("open-day date=" + dice.word("$next $next $next $next $next $next $soon $later $near"))) {
            driver.play("open-day date=$next");
        }
        driver.pause();
    }

    /** Trades in one record take the engine's look-ahead path. */
    private void burst() {
        for (int i = dice.between(10, 45); i > 0; i--) {
            driver.play(mix.get(0));
        }
    }

    void improvise(int commands) {
        int end = driver.steps().size() + commands;
        for (int tries = 0; tries < 3 * commands && driver.steps().size() < end; tries++) {
            if (dice.chance(0.08)) {
                driver.pause();
            }
            if (dice.chance(0.06) && !driver.steps().isEmpty()) {
                repeat(dice.recent(driver.steps()));
            } else if (dice.chance(0.03)) {
                driver.composer.compose(dice.pick(mix)).ifPresent(driver::sendAsAnyone);
            } else {
                driver.composer.compose(dice.pick(mix)).map(this::perhapsSpoil).ifPresent(driver::send);
            }
        }
    }

    private TextLine perhapsSpoil(TextLine line) {
        return dice.chance(spoilt) ? driver.composer.mutate(line) : line;
    }

    private void repeat(Step earlier) {
        TextLine line = dice.chance(0.3) ? driver.composer.mutate(earlier.line()) : earlier.line();
        if (dice.chance(0.8)) {
            driver.send(line, earlier.sender());
        } else {
            driver.sendAsAnyone(line);
        }
    }

    private void close() {
        giveInputs(dice.chance(0.2) ? 0.9 : 1);
        improvise(dice.between(0, 3));
        if (known.isOpen() && !driver.play("close-day date=$today")) {
            giveInputs(1);
            driver.play("close-day date=$today");
        }
    }

    /** Sends this share of what a close could need. */
    private void giveInputs(double share) {
        Set<String> inputs = new LinkedHashSet<>();
        for (Map<String, String> series : known.rows("listed")) {
            inputs.addAll(inputs(series));
        }
        for (Map<String, String> security : known.history("security")) {
            inputs.add("security-price security=" + security.get("id") + " price=$rate");
            inputs.add(fx(security.get("currency"), security.get("covers")));
        }
        known.history("foreign-cash").forEach(cash -> inputs.add(fx(cash.get("currency"), cash.get("covers"))));
        inputs.stream().filter(input -> !input.isEmpty() && dice.chance(share)).forEach(driver::play);
    }

    private List<String> inputs(Map<String, String> series) {
        String id = series.get("series");
        String product = series.get("product");
        List<String> inputs = new ArrayList<>(List.of(
                "price series=" + id + " settle=$settle", fx(series.get("quote-currency"), series.get("currency"))));
        boolean future = "future".equals(series.get("kind"));
        if (!future) {
            inputs.add("underlying-price product=" + product + " price=$settle");
        }
        if (future
                && known.history("margin-rate").stream()
                        .noneMatch(rate -> rate.get("product").equals(product))) {
            inputs.add("margin-rate product=" + product + " scan-range=$units");
        } else if (!future
                && known.history("risk-array").stream()
                        .noneMatch(array -> array.get("series").equals(id))) {
            inputs.add("risk-array series=" + id + " losses=$losses delta=$delta");
        }
        return inputs;
    }

    private static String fx(String from, String to) {
        return from == null || to == null || from.equals(to) ? "" : "fx from=" + from + " to=" + to + " rate=$rate";
    }
}
