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
    private static final int ACCOUNTS = 30;
    private static final int PRODUCTS = 5;
    private static final int SERIES_PER_PRODUCT = 9;
    private static final LocalDate START = LocalDate.of(2026, 1, 28);

    private final Random random;
    private final boolean huge;
    private final List<String> trades = new ArrayList<>(List.of(" trade=0 account=A0"));
    private int ids;

    /** If {@code huge} is true, some amounts come near the limits of 64 bits. */
    RandomMarket(long seed, boolean huge) {
        this.random = new Random(seed);
        this.huge = huge;
    }

    List<String> commands(int days) {
        List<String> lines = setUp();
        for (int day = 0; day < days; day++) {
            LocalDate date = START.plusDays(2L * day);
            lines.add("holiday date=" + date.plusDays(1));
            lines.add("open-day date=" + date);
            if (random.nextInt(3) == 0) {
                lines.add("corporate-action id=" + ++ids + " product=" + product() + " ratio=0.9091");
            }
            for (int i = 0; i < 120; i++) {
                lines.add(random.nextInt(3) == 0 ? parameter(date) : everydayCommand());
                if (random.nextBoolean()) {
                    lines.add(postTrade(date));
                }
            }
            for (int series = 0; series < PRODUCTS * SERIES_PER_PRODUCT; series++) {
                lines.add(riskArray(series));
                lines.add("price series=S" + series + " settle=" + price());
            }
            for (int product = 0; product < PRODUCTS; product++) {
                lines.add("underlying-price product=P" + product + " price=" + price());
            }
            lines.add("fx from=USD to=THB rate=" + amount(40));
            lines.add("security-price security=BOND price=" + amount(100));
            lines.add("close-day date=" + date);
        }
        return lines;
    }

    private List<String> setUp() {
        List<String> lines = new ArrayList<>(List.of(
                "member id=M0",
                "member id=M1",
                "member id=M2",
                "security id=BOND currency=USD covers=THB haircut=0.1 issued=100000 limit=0.5",
                "foreign-cash currency=USD covers=THB haircut=0.05"));
        List<String> types = List.of(
                "house",
                "omnibus-client",
                "omnibus-client offset=auto",
                "house keeping=gross",
                "market-maker",
                "daily",
                "apt",
                "client-offset-claim",
                "market-maker trader=T classes=P0,P1 approved=2025-02-04",
                "individual-client broker=B long-only=yes");
        for (int account = 0; account < ACCOUNTS; account++) {
            lines.add("account id=A" + account + " member=M" + account % 3 + " type=" + types.get(account / 3));
        }
        for (int product = 0; product < PRODUCTS; product++) {
            lines.add("product id=P" + product + " currency=" + (product == 4 ? "USD" : "THB")
                    + (product == 3 ? " quote-currency=USD" : "")
                    + " multiplier=3.2148 tick=0.01 settlement=cash exercise=american");
        }
        for (int series = 0; series < PRODUCTS * SERIES_PER_PRODUCT; series++) {
            lines.add("series id=S" + series + " product=P" + series / SERIES_PER_PRODUCT + " expiry="
                    + START.plusDays(List.of(3, 10, 70).get(series / 3 % 3)) + " kind="
                    + List.of("future", "call strike=10", "put strike=10").get(series % 3));
        }
        return lines;
    }

    private String everydayCommand() {
        String id = " id=" + (random.nextInt(20) == 0 ? ids : ++ids);
        String holding = " account=" + account() + " series=S" + series() + " qty=" + quantity();
        String money = " member=M" + random.nextInt(3) + " side=" + pick("house", "client") + " asset="
                + pick("THB", "USD", "USD covers=THB", "BOND") + " amount=" + magnitude(90_000);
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
                        + amount(100) + " short-option-minimum=" + amount(100) + " spot=" + amount(50) + " spot-spread="
                        + amount(50);
            default -> trade(id);
        };
    }

    private String trade(String id) {
        String buyer = account();
        trades.add(" trade=" + id.substring(" id=".length()) + " account=" + buyer);
        return "trade" + id + " series=S" + series() + " buyer=" + buyer + " seller=" + account() + " qty=" + quantity()
                + " price=" + price()
                + pick("", " buyer-effect=close", " seller-effect=close", " buyer-member=M0 seller-member=M1");
    }

    /** Returns a random command that changes trades, positions or accounts. */
    private String postTrade(LocalDate today) {
        String id = " id=" + ++ids;
        String side = trades.get(trades.size() - 1 - random.nextInt(Math.min(trades.size(), pick(5, 100))));
        String when = pick("", "", " trade-date=" + today.minusDays(2));
        String trade = side.substring(0, side.indexOf(" account"));
        String sameMember =
                "A" + (Integer.parseInt(side.substring(side.lastIndexOf('A') + 1)) + 3 * random.nextInt(9)) % ACCOUNTS;
        String series = " series=S" + series();
        return switch (random.nextInt(22)) {
            case 0, 1, 2 -> "amend-trade" + id + side + when + " to=" + sameMember + pick("", " effect=close");
            case 3 -> "split-trade" + id + side + " qty=1," + quantity();
            case 4 -> "average-price" + id + " account=A" + (18 + random.nextInt(3)) + " to=A" + random.nextInt(6);
            case 5, 6 -> "give-up" + id + side + when + " to-member=M0" + pick("", " qty=2");
            case 7, 8, 9 ->
                "take-up" + id + " giver=M" + (1 + random.nextInt(2)) + " offer=" + (ids - random.nextInt(12))
                        + " account=A3" + pick("", " qty=1");
            case 10, 11 -> "cancel-trade" + id + trade + when + pick("", " buyer-penalty=" + amount(9));
            case 12 -> "cancel-series" + id + series + when;
            case 13, 14 ->
                "transfer" + id + " from=" + account() + pick(" to=" + account(), " to-member=M0") + series
                        + pick(" long=1 short=0", " long=0 short=2") + " reason=outage";
            case 15 -> pick("cancel-offset", "close-out") + id + " account=" + account() + series;
            case 16 -> "position-limit product=" + product() + pick("", " limit=9 report=3");
            case 17 -> "corporate-action" + id + " product=" + product() + " ratio=0.9091";
            case 18 ->
                pick(
                        "close-account" + id + " account=" + account(),
                        "change-account" + id + " account=A" + random.nextInt(3) + " keeping=" + pick("net", "gross"));
            default -> trade(id) + " date=" + today.plusDays(2);
        };
    }

    private int pick(int one, int other) {
        return random.nextBoolean() ? one : other;
    }

    /** Returns a random command that sets margin parameters, values collateral or makes calls. */
    private String parameter(LocalDate today) {
        String id = " id=" + ++ids;
        String member = " member=M" + random.nextInt(3);
        String call = member + " call=" + (1 + random.nextInt(12));
        int tier = random.nextInt(3);
        return switch (random.nextInt(26)) {
            case 0 ->
                "margin-class product=" + pick("P1", "P2") + " with=" + pick("P0", "P1", "P2") + " delta-scale="
                        + pick("1", "0.2", "3", amount(2));
            case 1, 2 ->
                "margin-tier product=" + product() + " tier=" + (tier + 1) + " from="
                        + START.plusDays(List.of(0, 5, 40).get(tier)) + " to="
                        + START.plusDays(List.of(4, 39, 99).get(tier));
            case 3, 4 ->
                "inter-month-spread product=" + product() + " priority=" + random.nextInt(4) + " rate=" + amount(80)
                        + pick(" a=1 b=2", " a=1,3 b=2 ratio-b=2", " a=2 b=3 ratio-a=0.3", " a=3 b=3");
            case 5, 6 ->
                "inter-commodity priority=" + random.nextInt(3) + " a=" + pick("P0", "P1") + " b=" + pick("P1", "P3")
                        + " ratio-a=" + amount(3) + " ratio-b=" + pick("1", "7") + " credit=0." + random.nextInt(100)
                        + pick("", "", " same-side=yes");
            case 7 -> "remove-spread priority=" + random.nextInt(3) + pick("", " product=" + product());
            case 8 -> "remove-tier product=" + product() + " tier=" + (tier + 1);
            case 9 -> "fx from=USD to=THB rate=" + amount(40);
            case 10 -> "security-price security=BOND price=" + amount(100);
            case 11 -> "super-margin product=" + pick("P0", "P3") + " share=" + amount(1);
            case 12 -> "concentration product=" + pick("P0", "P3") + " group=G capacity=" + magnitude(20);
            case 13 -> "holiday date=" + today.plusDays(1 + random.nextInt(3));
            case 14 -> "impose-margin" + id + " account=" + account() + " currency=THB amount=" + amount(500);
            case 15 -> "lift-margin" + id + " account=" + account() + " charge=" + (ids - random.nextInt(40));
            case 16 ->
                "substitute" + id + member + " side=house in-asset=THB in-amount=" + amount(9000)
                        + " out-asset=BOND out-amount=" + quantity();
            case 17 -> "require-swap security=BOND from=" + today.plusDays(tier) + " to=" + today.plusDays(2);
            case 18 ->
                pick(
                        "interest" + id + " currency=THB amount=" + amount(50),
                        "benefit" + id + " security=BOND per-unit=" + amount(2));
            case 19 -> pick("intraday-call" + id, "clock");
            case 20 -> "approve-call" + id + call;
            case 21 -> "settle-in-kind" + id + call + " asset=BOND amount=" + quantity();
            case 22 -> "deferred-charge series=S" + series() + " rate=0.0003 payer=" + pick("longs", "shorts");
            case 23 -> "fee product=" + product() + " amount=" + amount(3);
            case 24 ->
                "what-if account=" + account() + " series=S" + series() + ",S" + series() + " qty=" + quantity() + ",-"
                        + quantity();
            default ->
                "rulebook name=tch call-minutes=0 non-cash-share=" + pick("1", "0.5") + " approve-calls="
                        + pick("yes", "no", "no");
        };
    }

    private String product() {
        return "P" + random.nextInt(PRODUCTS);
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
        return random.nextInt(PRODUCTS * SERIES_PER_PRODUCT);
    }

    private long quantity() {
        return magnitude(12);
    }

    private String amount(int usual) {
        return BigDecimal.valueOf(magnitude(100L * usual), 2).toPlainString();
    }

    private String price() {
        return BigDecimal.valueOf(magnitude(2200) - 200, 2).toPlainString();
    }

    private long magnitude(long usual) {
        return huge && random.nextInt(6) == 0 ? random.nextLong() >>> (1 + random.nextInt(40)) : random.nextLong(usual);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
