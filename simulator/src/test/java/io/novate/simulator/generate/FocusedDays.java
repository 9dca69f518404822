package io.novate.simulator.generate;

import io.novate.simulator.run.Feature;
import io.novate.simulator.run.SeededRandom;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Generates the days of a {@link FocusedMarket}. Each such market aims at one pair of features, and adds a few more.
 */
final class FocusedDays {
    private static final List<List<Feature>> PAIRS = Feature.possiblePairs();

    /** The days include a weekend and the start of a month. */
    private static final List<String> DAYS =
            List.of("2026-03-27", "2026-03-30", "2026-03-31", "2026-04-01", "2026-04-02");

    private final FocusedMarket market;
    private final FeatureCommands commands;
    private final SeededRandom random;
    private final List<Feature> mix = new ArrayList<>();

    /** The markets take the pairs in turn, by their index. */
    FocusedDays(long index, CommandDriver driver, SeededRandom random) {
        this.random = random;
        List<Feature> pair = aim(index);
        Set<Feature> features = EnumSet.copyOf(pair);
        for (int more = random.between(2, 6); more > 0; more--) {
            Feature feature = random.chance(0.25)
                    ? random.pick(List.of(Feature.CANCELLATION, Feature.TRANSFER, Feature.WITHDRAWAL))
                    : random.pick(List.of(Feature.values()));
            if (features.stream().allMatch(feature::canMeet)) {
                features.add(feature);
            }
        }
        mix.addAll(features);
        mix.addAll(pair);
        mix.addAll(pair);
        market = new FocusedMarket(driver, random, features);
        commands = new FeatureCommands(market);
    }

    static List<Feature> aim(long index) {
        // The step is a prime, so that a few markets in a row have different features.
        return PAIRS.get(Math.floorMod(index, PAIRS.size()) * 101 % PAIRS.size());
    }

    void run() {
        List<String> days = DAYS.subList(0, random.between(3, DAYS.size()));
        boolean expires = market.has(Feature.EXPIRY)
                || market.has(Feature.TENDER)
                || random.chance(market.has(Feature.DENIAL) ? 0.6 : 0.15);
        int lastDay = random.between(1, days.size() - (expires ? 2 : 1));
        market.setUp(expires ? days.get(lastDay) : "2026-06-10");
        // A default stops member A's trades, so it comes late, but not after the main series has expired.
        int defaultDay = random.chance(0.7) ? lastDay : random.between(1, lastDay);
        for (int day = 0; day < days.size(); day++) {
            if (day > 0 && market.driver.market.hasOlderRules()) {
                market.send("upgrade-rules");
            }
            if (day > 0 && market.has(Feature.CORPORATE_ACTION) && random.chance(0.3)) {
                commands.corporateAction();
            }
            market.driver.setClock(days.get(day) + "T01:00:00Z");
            market.send("open-day date=" + days.get(day));
            runDay(day, defaultDay);
            closeDay(days.get(day));
        }
    }

    private void runDay(int day, int defaultDay) {
        if (random.chance(0.5)) {
            market.sendPrices(3);
        }
        for (int trades = day == 0 ? random.between(3, 6) : random.between(0, 3); trades > 0; trades--) {
            market.trade("");
        }
        int count = random.between(4, 10);
        for (int i = 0; i < count; i++) {
            Feature feature = random.pick(mix);
            boolean tooEarly =
                    switch (feature) {
                        case AUCTION, PORT -> day < defaultDay || (day == defaultDay && i < count / 2);
                        case CORPORATE_ACTION -> day == 0;
                        default -> false;
                    };
            if (tooEarly || random.chance(0.1)) {
                market.trade("");
            } else {
                commands.send(feature);
            }
            if (!tooEarly && market.has(Feature.ACCOUNT_CLOSURE) && random.chance(0.5)) {
                leadToClosure(feature);
            }
            market.sendSometimes(
                    0.1, "approve-call id=$id member=@payments/status:held.member call=@payments/status:held.call");
        }
    }

    /** Contracts that were ported or swept seldom reach an account that closes, unless they are led there. */
    private void leadToClosure(Feature last) {
        if (last == Feature.DAILY_SWEEP) {
            market.send("transfer id=$id reason=same-client from=A-SINK to=A-T series=@positions/account:A-SINK.series"
                    + " long=@positions/account:A-SINK.long short=@positions/account:A-SINK.short");
        } else if (last == Feature.PORT) {
            commands.send(Feature.ACCOUNT_CLOSURE);
        }
    }

    private void closeDay(String date) {
        market.sendPrices(random.pick(List.of(3, 3, 10)));
        if (random.chance(0.3)) {
            commands.send(random.pick(mix.stream()
                    .filter(feature -> feature != Feature.AUCTION && feature != Feature.PORT)
                    .toList()));
        }
        market.driver.advanceClock(240);
        if (!market.send("close-day date=" + date)) {
            market.sendRiskArrays();
            market.sendPrices(3);
            market.send("close-day date=" + date);
        }
    }
}
