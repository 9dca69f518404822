package io.novate.engine;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded stream of commands, many of them invalid, over a small market. */
final class RandomMarket {
    private static final int ACCOUNTS = 12;
    private static final int PRODUCTS = 3;
    private static final int SERIES_A_PRODUCT = 9;
    private static final LocalDate START = LocalDate.of(2026, 1, 28);

    private final Random random;
    private final boolean huge;
    private int ids;

    /** A huge market has amounts near the limits of 64 bits. */
    RandomMarket(long seed, boolean huge) {
        this.random = new Random(seed);
        this.huge = huge;
    }

    List<String> commands(int days) {
        List<String> lines = setUp();
        for (int day = 0; day < days; day++) {
            LocalDate date = START.plusDays(2L * day);
            lines.add("open-day date=" + date);
            for (int i = 0; i < 80; i++) {
                lines.add(any());
            }
            for (int series = 0; series < PRODUCTS * SERIES_A_PRODUCT; series++) {
                lines.add(riskArray(series));
                lines.add("price series=S" + series + " settle=" + price());
            }
            for (int product = 0; product < PRODUCTS; product++) {
                lines.add("underlying-price product=P" + product + " price=" + price());
            }
            lines.add("close-day date=" + date);
        }
        return lines;
    }

    private List<String> setUp() {
        List<String> lines = new ArrayList<>(List.of("member id=M0", "member id=M1", "member id=M2"));
        List<String> types = List.of("house", "omnibus-client", "omnibus-client offset=auto", "house keeping=gross");
        for (int account = 0; account < ACCOUNTS; account++) {
            lines.add("account id=A" + account + " member=M" + account % 3 + " type=" + types.get(account / 3));
        }
        for (int product = 0; product < PRODUCTS; product++) {
            lines.add("product id=P" + product + " currency=" + (product == 2 ? "USD" : "THB")
                    + " multiplier=3.2148 tick=0.01 settlement=cash exercise=american");
        }
        for (int series = 0; series < PRODUCTS * SERIES_A_PRODUCT; series++) {
            lines.add("series id=S" + series + " product=P" + series / SERIES_A_PRODUCT + " expiry="
                    + START.plusDays(List.of(3, 10, 70).get(series / 3 % 3)) + " kind="
                    + List.of("future", "call strike=10", "put strike=10").get(series % 3));
        }
        return lines;
    }

    private String any() {
        String id = " id=" + (random.nextInt(20) == 0 ? ids : ++ids);
        String holding = " account=" + account() + " series=S" + series() + " qty=" + quantity();
        String money = " member=M" + random.nextInt(3) + " side=" + pick("house", "client") + " asset="
                + pick("THB", "USD") + " amount=" + amount(90_000);
        return switch (random.nextInt(16)) {
            case 0 -> "offset" + id + holding;
            case 1 -> "exercise" + id + holding;
            case 2 -> "deny-exercise" + id + holding;
            case 3 -> "deposit" + id + money;
            case 4 -> "withdraw" + id + money;
            case 5 -> riskArray(series());
            case 6 -> "price series=S" + series() + " settle=" + price();
            case 7 ->
                "margin-rate product=P" + random.nextInt(PRODUCTS) + " scan-range=" + amount(500) + " inter-month="
                        + amount(100) + " short-option-minimum=" + amount(100);
            default ->
                "trade" + id + " series=S" + series() + " buyer=" + account() + " seller=" + account() + " qty="
                        + quantity() + " price=" + price() + pick("", " buyer-effect=close", " seller-effect=close");
        };
    }

    private String riskArray(int series) {
        String losses = IntStream.range(0, 16)
                .mapToObj(i -> pick("", "-") + random.nextInt(400))
                .collect(Collectors.joining(","));
        return "risk-array series=S" + series + " losses=" + losses + " delta="
                + BigDecimal.valueOf(random.nextInt(20_001) - 10_000, 4);
    }

    private String account() {
        return "A" + random.nextInt(ACCOUNTS);
    }

    private int series() {
        return random.nextInt(PRODUCTS * SERIES_A_PRODUCT);
    }

    private long quantity() {
        return sized(12);
    }

    private String amount(int usual) {
        return BigDecimal.valueOf(sized(100L * usual), 2).toPlainString();
    }

    private String price() {
        return BigDecimal.valueOf(sized(2200) - 200, 2).toPlainString();
    }

    private long sized(long usual) {
        return huge && random.nextInt(6) == 0 ? random.nextLong() >>> (1 + random.nextInt(40)) : random.nextLong(usual);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
