package io.novate.simulator.generate;

import io.novate.simulator.run.SeededRandom;
import java.util.List;
import java.util.Map;

/** Splits and averages trades. A template cannot, because the quantities or the commands must fit together. */
final class TradeAllocations {
    private final CommandDriver driver;
    private final SeededRandom random;

    TradeAllocations(CommandDriver driver, SeededRandom random) {
        this.driver = driver;
        this.random = random;
    }

    void splitOrAverage() {
        List<Map<String, String>> parts = driver.market.rows("trades").stream()
                .filter(part -> part.get("state").equals("active"))
                .toList();
        if (parts.isEmpty()) {
            return;
        }
        Map<String, String> part = random.pick(parts);
        if (random.chance(0.5)) {
            split(part);
        } else {
            average(part, parts);
        }
    }

    private void split(Map<String, String> part) {
        long qty = Long.parseLong(part.get("qty"));
        if (qty > 1) {
            long first = random.upTo(qty - 1);
            driver.sendTemplate("split-trade " + naming(part) + " qty=" + first + "," + (qty - first)
                    + (random.chance(0.7) ? " to=" + accountOf(part) + "," + accountOf(part) : ""));
        }
    }

    private void average(Map<String, String> first, List<Map<String, String>> parts) {
        String apt = first.get("member") + "-P";
        if (driver.market.owner(apt) == null) {
            driver.sendTemplate("account id=" + apt + " member=" + first.get("member") + " type=apt");
        }
        for (Map<String, String> part : parts) {
            if (List.of("member", "series", "direction").stream()
                    .allMatch(column -> part.get(column).equals(first.get(column)))) {
                driver.sendTemplate("amend-trade " + naming(part) + " to=" + apt);
            }
        }
        // An earlier day's trade of the same account may join them, or be refused.
        if (random.chance(0.3)) {
            String earlier = "@trade-confirmed/account:" + first.get("account") + "/series:" + first.get("series")
                    + "/direction:" + first.get("direction");
            driver.sendTemplate("amend-trade id=$id trade=" + earlier + ".trade account=" + first.get("account")
                    + " trade-date=" + earlier + ".date to=" + apt);
        }
        driver.sendTemplate("average-price id=$id account=" + apt + " to=" + accountOf(first) + " effect?=open|close");
    }

    private static String naming(Map<String, String> part) {
        return "id=$id trade=" + part.get("trade") + " account=" + part.get("account") + " part=" + part.get("part")
                + " trade-date=" + part.get("trade_date");
    }

    /** Picks one of the accounts of the member that has a part. */
    private String accountOf(Map<String, String> part) {
        return random.pick(driver.market.rows("accounts").stream()
                        .filter(account -> account.get("member").equals(part.get("member")))
                        .filter(account -> !account.get("type").equals("apt"))
                        .toList())
                .get("account");
    }
}
