package io.novate.simulator.generate;

import io.novate.simulator.run.SeededRandom;
import java.util.List;

/**
 * Generates the days of a {@link DistressedMarket}. Member A defaults while deliveries are under way, and often B and
 * C do too. The last days hurry each default to its waterfall.
 */
final class DistressedDays {
    /** The days include a weekend and the start of a month. */
    private static final List<String> DAYS =
            List.of("2026-03-26", "2026-03-27", "2026-03-30", "2026-03-31", "2026-04-01", "2026-04-02");

    private final DistressedMarket market;
    private final SeededRandom random;
    private final DeliverySteps deliveries;
    private final DefaultSteps defaults;

    DistressedDays(CommandDriver driver, SeededRandom random, boolean plain) {
        this.random = random;
        market = new DistressedMarket(driver, random, plain);
        deliveries = new DeliverySteps(market);
        defaults = new DefaultSteps(market, deliveries);
    }

    void run() {
        market.setUp(DAYS.get(random.between(0, 1)), DAYS.get(random.between(0, 2)));
        int defaultDay = random.between(1, 3);
        int lastDay = Math.min(defaultDay + 3, DAYS.size() - 1);
        for (int day = 0; day <= lastDay; day++) {
            if (day > 0 && market.observed.hasOlderRules() && random.chance(0.5)) {
                market.send("upgrade-rules");
            }
            market.driver.setClock(DAYS.get(day) + "T01:00:00Z");
            market.send("open-day date=" + DAYS.get(day));
            market.beginDay();
            if (day == defaultDay) {
                market.move(45);
            }
            market.sendPrices(day == 0 ? 0 : 0.08);
            trade(day);
            runDay(day == defaultDay, day >= lastDay - 1 ? 0.95 : 0.5);
            closeDay(DAYS.get(day));
        }
    }

    private void trade(int day) {
        if (day == 0) {
            market.fundAccounts();
        }
        for (int trades = day == 0 ? random.between(7, 13) : random.between(0, 2); trades > 0; trades--) {
            market.trade("");
        }
        deliveries.prepareGold();
        deliveries.prepareStock();
    }

    private void runDay(boolean defaultsToday, double pace) {
        int declaration = random.between(0, 2);
        for (int round = 0; round < 3; round++) {
            if (defaultsToday && round == declaration) {
                defaults.declare("A");
            }
            if (market.isInDefault("A") && pace < 0.9 && random.chance(0.15)) {
                defaults.declare(random.pickWord("B B C"));
            }
            deliveries.advance();
            if (random.chance(0.5)) {
                defaults.interfere();
            }
            if (round > 0 || random.chance(0.5)) {
                defaults.advance(pace);
            }
        }
    }

    private void closeDay(String date) {
        market.move(4);
        market.sendPrices(0.04);
        market.driver.advanceClock(480);
        if (!market.send("close-day date=" + date)) {
            market.sendPrices(0);
            market.send("close-day date=" + date);
        }
        if (random.chance(0.5)) {
            defaults.advance(0.9);
        }
    }
}
