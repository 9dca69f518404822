package io.novate.simulator;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sets up a small market of a random shape. */
final class Opening {
    private static final Map<String, String> ACCOUNTS = new TreeMap<>(Map.of(
            "H", "house keeping?=gross offset?=auto",
            "O", "omnibus-client offset?=auto",
            "I", "individual-client",
            "M", "market-maker",
            "C", "client-offset-claim",
            "D", "daily",
            "P", "apt",
            "S", "sink"));

    private Opening() {}

    static void setUp(Driver driver, Dice dice, boolean withinModel) {
        driver.play("rulebook name=tch|seoch window-days?=$few");
        for (String member : List.of("A", "B", "C", "D").subList(0, dice.between(2, 4))) {
            driver.play("member id=" + member + " category?=general");
            ACCOUNTS.forEach((letter, type) -> {
                if (dice.chance("HO".contains(letter) ? 0.8 : 0.25)) {
                    driver.play("account id=" + member + "-" + letter + " member=" + member + " type=" + type);
                }
            });
            driver.play("deposit id=$id member=" + member + " side=house|client asset=THB amount=$wealth|900000000");
        }
        product(driver, dice, "IDX", "currency=THB settlement=cash exercise?=american", true);
        product(driver, dice, "MINI", "currency=THB settlement=cash quote-currency?=USD", dice.chance(0.3));
        if (dice.chance(0.4)) {
            product(
                    driver,
                    dice,
                    "FAR",
                    "currency=$currency settlement=cash quote-currency?=USD exercise?=american",
                    dice.chance(0.5));
        }
        if (dice.chance(withinModel ? 0.3 : 0.6)) {
            product(
                    driver,
                    dice,
                    "GOLD",
                    "currency=THB settlement=physical quote-currency?=USD delivery-unit?=2",
                    false);
        }
        if (dice.chance(withinModel ? 0.2 : 0.5)) {
            driver.play("security id=STOCK currency=THB haircut=$share");
            product(driver, dice, "SHR", "currency=THB settlement=physical security=STOCK exercise=american", true);
        }
        spreads(driver, dice);
    }

    private static void product(Driver driver, Dice dice, String id, String terms, boolean options) {
        String sizes = id.equals("SHR") ? "100|10" : "200|1|3.2148|0.5|1000";
        driver.play("product id=" + id + " " + terms + " tick=0.1|0.01|1|0.005 multiplier=" + sizes);
        if (dice.chance(0.9)) {
            driver.play("margin-rate product=" + id
                    + " scan-range=$money inter-month=$money spot?=$money spot-spread?=$money"
                    + " short-option-minimum?=$money");
        }
        List<String> expiries = List.of(
                dice.word("2026-03-25 2026-03-26 2026-03-28 2026-03-31"), "2026-04-02|2026-04-29", "2026-09-29");
        for (int month = 0; month < (id.equals("IDX") ? 3 : dice.between(1, 2)); month++) {
            String series = "series product=" + id + " expiry=" + expiries.get(month) + " id=" + id + month;
            if (!id.equals("SHR")) {
                driver.play(series + " kind=future");
            }
            if (options && month < 2) {
                driver.play(series + "O kind=call|put strike=$strike");
            }
        }
    }

    private static void spreads(Driver driver, Dice dice) {
        if (dice.chance(0.3)) {
            driver.play("margin-class product=MINI with=IDX delta-scale?=$ratio");
        }
        if (dice.chance(0.6)) {
            driver.play("margin-tier product=IDX tier=1 from=2026-03-01 to=2026-03-27|2026-03-31");
            driver.play("margin-tier product=IDX tier=2 from=2026-04-01 to=2026-04-15|2026-04-30");
            driver.play("margin-tier product=IDX tier=3 from=2026-05-01 to=2026-12-31");
            driver.play("inter-month-spread product=IDX priority=$few a=1,3 b=2 ratio-b=2|$ratio rate=$money");
            driver.play("inter-month-spread product=IDX priority=$few a=1|2 b=2|3 ratio-a?=$ratio rate=$money");
        }
        for (int credits = dice.between(0, 3); credits > 0; credits--) {
            driver.play("inter-commodity priority=$few a=IDX b=@product/id!IDX.id ratio-a=$ratio ratio-b=$ratio"
                    + " credit=$share same-side?=yes");
        }
    }
}
