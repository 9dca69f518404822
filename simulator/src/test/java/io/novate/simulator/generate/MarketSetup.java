package io.novate.simulator.generate;

import io.novate.simulator.run.SeededRandom;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sets up a small random market: its rulebook, members, accounts, products, series and spreads. */
final class MarketSetup {
    /** The type and options of each kind of account, by the letter that ends its id. */
    private static final Map<String, String> ACCOUNTS = new TreeMap<>(Map.of(
            "H", "house keeping?=gross offset?=auto",
            "O", "omnibus-client offset?=auto",
            "I", "individual-client",
            "M", "market-maker",
            "C", "client-offset-claim",
            "D", "daily",
            "P", "apt",
            "S", "sink"));

    private MarketSetup() {}

    static void setUp(CommandDriver driver, SeededRandom random, boolean modelledOnly) {
        driver.sendTemplate("rulebook name=tch|seoch window-days?=$few");
        for (String member : List.of("A", "B", "C", "D").subList(0, random.between(2, 4))) {
            driver.sendTemplate("member id=" + member + " category?=general");
            ACCOUNTS.forEach((letter, type) -> {
                if (random.chance("HO".contains(letter) ? 0.8 : 0.25)) {
                    driver.sendTemplate("account id=" + member + "-" + letter + " member=" + member + " type=" + type);
                }
            });
            driver.sendTemplate(
                    "deposit id=$id member=" + member + " side=house|client asset=THB amount=$wealth|900000000");
        }
        product(driver, random, "IDX", "currency=THB settlement=cash exercise?=american", true);
        product(driver, random, "MINI", "currency=THB settlement=cash quote-currency?=USD", random.chance(0.3));
        if (random.chance(0.4)) {
            product(
                    driver,
                    random,
                    "FAR",
                    "currency=$currency settlement=cash quote-currency?=USD exercise?=american",
                    random.chance(0.5));
        }
        if (random.chance(modelledOnly ? 0.3 : 0.6)) {
            product(
                    driver,
                    random,
                    "GOLD",
                    "currency=THB settlement=physical quote-currency?=USD delivery-unit?=2",
                    false);
        }
        if (random.chance(modelledOnly ? 0.2 : 0.5)) {
            driver.sendTemplate("security id=STOCK currency=THB haircut=$share");
            product(driver, random, "SHR", "currency=THB settlement=physical security=STOCK exercise=american", true);
        }
        spreads(driver, random);
    }

    private static void product(CommandDriver driver, SeededRandom random, String id, String terms, boolean options) {
        String sizes = id.equals("SHR") ? "100|10" : "200|1|3.2148|0.5|1000";
        driver.sendTemplate("product id=" + id + " " + terms + " tick=0.1|0.01|1|0.005 multiplier=" + sizes);
        if (random.chance(0.9)) {
            driver.sendTemplate("margin-rate product=" + id
                    + " scan-range=$money inter-month=$money spot?=$money spot-spread?=$money"
                    + " short-option-minimum?=$money");
        }
        List<String> expiries = List.of(
                random.pickWord("2026-03-25 2026-03-26 2026-03-28 2026-03-31"), "2026-04-02|2026-04-29", "2026-09-29");
        for (int month = 0; month < (id.equals("IDX") ? 3 : random.between(1, 2)); month++) {
            String series = "series product=" + id + " expiry=" + expiries.get(month) + " id=" + id + month;
            if (!id.equals("SHR")) {
                driver.sendTemplate(series + " kind=future");
            }
            if (options && month < 2) {
                driver.sendTemplate(series + "O kind=call|put strike=$strike");
            }
        }
    }

    private static void spreads(CommandDriver driver, SeededRandom random) {
        if (random.chance(0.3)) {
            driver.sendTemplate("margin-class product=MINI with=IDX delta-scale?=$ratio");
        }
        if (random.chance(0.6)) {
            driver.sendTemplate("margin-tier product=IDX tier=1 from=2026-03-01 to=2026-03-27|2026-03-31");
            driver.sendTemplate("margin-tier product=IDX tier=2 from=2026-04-01 to=2026-04-15|2026-04-30");
            driver.sendTemplate("margin-tier product=IDX tier=3 from=2026-05-01 to=2026-12-31");
            driver.sendTemplate("inter-month-spread product=IDX priority=$few a=1,3 b=2 ratio-b=2|$ratio rate=$money");
            driver.sendTemplate("inter-month-spread product=IDX priority=$few a=1|2 b=2|3 ratio-a?=$ratio rate=$money");
        }
        for (int credits = random.between(0, 3); credits > 0; credits--) {
            driver.sendTemplate("inter-commodity priority=$few a=IDX b=@product/id!IDX.id ratio-a=$ratio ratio-b=$ratio"
                    + " credit=$share same-side?=yes");
        }
    }
}
