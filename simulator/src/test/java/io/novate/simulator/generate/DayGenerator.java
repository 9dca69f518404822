package io.novate.simulator.generate;

import io.novate.codecs.schema.TextLine;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.SeededRandom;
import io.novate.simulator.run.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Generates business days of random commands, in a mix that depends on the seed. */
final class DayGenerator {
    private final CommandDriver driver;
    private final SeededRandom random;
    private final ObservedMarket market;
    private final List<String> mix = new ArrayList<>();
    private final double mutationChance;
    private final double allocationChance;

    DayGenerator(CommandDriver driver, SeededRandom random, boolean modelledOnly) {
        this.driver = driver;
        this.random = random;
        this.market = driver.market;
        mutationChance = random.pick(List.of(0.02, 0.1, 0.25));
        addToMix(CommandTemplates.MODELLED, 1);
        // One modelled market in four has no changes to trades, which leaves more room for the other commands.
        boolean changesTrades = modelledOnly && random.chance(0.75);
        allocationChance = changesTrades ? 0.05 : 0;
        if (changesTrades) {
            addToMix(CommandTemplates.MODELLED_CHANGES, 1);
        }
        if (!modelledOnly) {
            for (String topic : List.of(
                    CommandTemplates.POST_TRADE,
                    CommandTemplates.COLLATERAL,
                    CommandTemplates.DELIVERY,
                    CommandTemplates.DEFAULT)) {
                addToMix(topic, random.pick(List.of(0, 1, 1, 3)));
            }
            Coverage.commands().stream().filter(verb -> random.chance(0.2)).forEach(mix::add);
        }
    }

    /**
     * Adds templates to the mix by their weights. Each seed leaves some templates out entirely, because one command can
     * hide a fault in another by undoing its effect.
     */
    private void addToMix(String templates, int topicWeight) {
        for (String line : templates.split("\n")) {
            String[] parts = line.split(" ", 2);
            int weight = Integer.parseInt(parts[0]);
            int factor = weight > 5 ? 1 : random.pick(List.of(0, 1, 1, 1, 3));
            mix.addAll(Collections.nCopies(weight * factor * topicWeight, parts[1]));
        }
    }

    void run(int days, int commandsPerDay) {
        for (int day = 0; day < days; day++) {
            if (!market.isOpen()) {
                sendRandomCommands(random.between(0, 4));
                if (day > 0 && market.hasOlderRules() && random.chance(0.4)) {
                    driver.sendTemplate("upgrade-rules");
                }
                openDay();
            }
            if (random.chance(0.5)) {
                sendCloseInputs(0.7);
            }
            if (random.chance(0.1)) {
                sendTradeBurst();
            }
            sendRandomCommands(random.between(commandsPerDay / 2, commandsPerDay));
            closeDay();
        }
    }

    private void openDay() {
        if (!driver.sendTemplate(
                "open-day date=" + random.pickWord("$next $next $next $next $next $next $soon $later $near"))) {
            driver.sendTemplate("open-day date=$next");
        }
        driver.jumpClock();
    }

    /**
     * Sends many trades in a row. A replay can put them in one journal record, which makes the engine prefetch them.
     */
    private void sendTradeBurst() {
        for (int i = random.between(10, 45); i > 0; i--) {
            driver.sendTemplate(mix.get(0));
        }
    }

    void sendRandomCommands(int commands) {
        int end = driver.steps().size() + commands;
        for (int tries = 0; tries < 3 * commands && driver.steps().size() < end; tries++) {
            if (random.chance(0.08)) {
                driver.jumpClock();
            }
            if (random.chance(0.06) && !driver.steps().isEmpty()) {
                repeat(random.pickRecent(driver.steps()));
            } else if (allocationChance > 0 && random.chance(allocationChance)) {
                new TradeAllocations(driver, random).splitOrAverage();
            } else if (random.chance(0.03)) {
                driver.factory.fromTemplate(random.pick(mix)).ifPresent(driver::sendAsAnyone);
            } else {
                driver.factory
                        .fromTemplate(random.pick(mix))
                        .map(this::perhapsMutate)
                        .ifPresent(driver::send);
            }
        }
    }

    private TextLine perhapsMutate(TextLine line) {
        return random.chance(mutationChance) ? driver.factory.mutate(line) : line;
    }

    private void repeat(Step earlier) {
        TextLine line = random.chance(0.3) ? driver.factory.mutate(earlier.line()) : earlier.line();
        if (random.chance(0.8)) {
            driver.send(line, earlier.sender());
        } else {
            driver.sendAsAnyone(line);
        }
    }

    private void closeDay() {
        sendCloseInputs(random.chance(0.2) ? 0.9 : 1);
        sendRandomCommands(random.between(0, 3));
        if (market.isOpen() && !driver.sendTemplate("close-day date=$today")) {
            sendCloseInputs(1);
            driver.sendTemplate("close-day date=$today");
        }
    }

    /** Sends about this share of the prices, exchange rates and risk parameters that the close could need. */
    private void sendCloseInputs(double share) {
        Set<String> inputs = new LinkedHashSet<>();
        for (Map<String, String> series : market.rows("listed")) {
            inputs.addAll(closeInputs(series));
        }
        for (Map<String, String> security : market.history("security")) {
            inputs.add("security-price security=" + security.get("id") + " price=$rate");
            inputs.add(fx(security.get("currency"), security.get("covers")));
        }
        market.history("foreign-cash").forEach(cash -> inputs.add(fx(cash.get("currency"), cash.get("covers"))));
        inputs.stream()
                .filter(input -> !input.isEmpty() && random.chance(share))
                .forEach(driver::sendTemplate);
    }

    private List<String> closeInputs(Map<String, String> series) {
        String id = series.get("series");
        String product = series.get("product");
        List<String> inputs = new ArrayList<>(List.of(
                "price series=" + id + " settle=$settle", fx(series.get("quote-currency"), series.get("currency"))));
        boolean future = "future".equals(series.get("kind"));
        if (!future) {
            inputs.add("underlying-price product=" + product + " price=$settle");
        }
        if (future
                && market.history("margin-rate").stream()
                        .noneMatch(rate -> rate.get("product").equals(product))) {
            inputs.add("margin-rate product=" + product + " scan-range=$units");
        } else if (!future
                && market.history("risk-array").stream()
                        .noneMatch(array -> array.get("series").equals(id))) {
            inputs.add("risk-array series=" + id + " losses=$losses delta=$delta");
        }
        return inputs;
    }

    private static String fx(String from, String to) {
        return from == null || to == null || from.equals(to) ? "" : "fx from=" + from + " to=" + to + " rate=$rate";
    }
}
