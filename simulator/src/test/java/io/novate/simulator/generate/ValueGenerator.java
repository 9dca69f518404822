package io.novate.simulator.generate;

import io.novate.codecs.schema.Field;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Generates random values for commands. Most suit the market, and the seed decides how many are boundary values. */
final class ValueGenerator {
    /** The boundaries: 2^31, 2^32, 2^53, 2^63 - 1 and the engine's documented limits. */
    private static final String BOUNDARIES =
            "2147483648 4294967296 9007199254740992 9223372036854775807 9223372036854775807"
                    + " 40000000000 100000000000 2000000000000000000";

    private final SeededRandom random;
    private final ObservedMarket market;
    private final double boundaryChance;
    private final long priceLevel;
    private final long lotSize;
    private int lastId;

    ValueGenerator(SeededRandom random, ObservedMarket market) {
        this.random = random;
        this.market = market;
        boundaryChance = random.pick(List.of(0.0, 0.0, 0.0, 0.005, 0.03));
        priceLevel = random.pick(List.of(0L, 10L, 1000L, 1000L, 1000L, 1000L, 21_474_836L, 1L << 31));
        lotSize = random.pick(List.of(1L, 1L, 1L, 1L, 1L, 1L, 1000L, 1L << 28));
    }

    /**
     * Returns a value for a template's {@code $kind}.
     *
     * @param earlierValues the values already chosen for the command
     */
    String of(String kind, Map<String, String> earlierValues) {
        return switch (kind) {
            case "id" ->
                random.chance(0.9)
                        ? "n" + ++lastId
                        : random.pickWord("a-name-of-thirty-two-character a-name-of-thirty-twx") + ++lastId % 100;
            case "serial" -> Integer.toString(++lastId);
            case "qty" ->
                orBoundary(BigDecimal.valueOf(random.between(1, 12) * (random.chance(0.8) ? lotSize : 1)), true);
            case "few" -> Integer.toString(random.between(1, 4));
            case "price" -> price(market.terms(earlierValues.get("series")).getOrDefault("tick", "1"), earlierValues);
            case "settle" -> price(random.pickWord("5 1 0.01 0.005 0.00000001"), earlierValues);
            case "strike" -> Long.toString(priceLevel + 5L * random.between(-2, 2));
            case "money" -> orBoundary(money(random.between(0, 5000), earlierValues), false);
            case "wealth" ->
                orBoundary(
                        money(random.upTo(2000) * random.pick(List.of(10L, 1000L, 1000 * lotSize)), earlierValues),
                        false);
            case "units" -> orBoundary(BigDecimal.valueOf(random.between(1, 5000)), true);
            case "share" ->
                random.chance(0.7)
                        ? random.pickWord("0 0.05 0.2 0.5 0.55 1")
                        : BigDecimal.valueOf(random.upTo(99_999_999), 8).toPlainString();
            case "rate" ->
                orBoundary(
                        BigDecimal.valueOf(random.upTo(4_000_000_000L), 8)
                                .setScale(random.between(2, 8), RoundingMode.UP),
                        false);
            case "ratio" -> orBoundary(new BigDecimal(random.pickWord("1 1 1 2 3 0.2 0.7 1.2345 0.33333333")), false);
            case "delta" ->
                orBoundary(
                        BigDecimal.valueOf(random.between(-100_000_000, 100_000_000), 8)
                                .setScale(random.pick(List.of(1, 4, 8)), RoundingMode.DOWN),
                        false);
            case "losses" -> losses(earlierValues);
            case "currency" -> random.pickWord("THB THB THB THB USD JPY KWD");
            default -> date(kind).toString();
        };
    }

    private LocalDate date(String kind) {
        return switch (kind) {
            case "today" -> market.today();
            case "next" -> market.nextBusinessDay();
            case "near" -> market.today().plusDays(random.between(-9, 5));
            case "soon" -> market.today().plusDays(random.between(1, 9));
            case "later" -> market.today().plusDays(random.between(5, 100));
            default -> throw new IllegalArgumentException("no kind of value is called " + kind);
        };
    }

    /** Returns a price on a tick. An option's is seldom below zero, because the newer rules reject that. */
    private String price(String tickText, Map<String, String> earlierValues) {
        BigDecimal tick = new BigDecimal(tickText);
        boolean option = market.terms(earlierValues.get("series")).containsKey("strike");
        BigDecimal price = BigDecimal.valueOf(priceLevel)
                .add(BigDecimal.valueOf(random.between(-2_000_000_000 / 2, 1_000_000_000), 8)
                        .multiply(BigDecimal.valueOf(2)));
        price = option && random.chance(0.97) ? price.abs() : price;
        return orBoundary(price.divide(tick, 0, RoundingMode.HALF_UP).multiply(tick), false);
    }

    /** Returns an amount that only sometimes has decimals, because not every currency has them. */
    private BigDecimal money(long whole, Map<String, String> earlierValues) {
        boolean yen = earlierValues.containsValue("JPY")
                || "JPY".equals(market.terms(earlierValues.get("series")).get("currency"));
        return BigDecimal.valueOf(whole)
                .add(yen || random.chance(0.6) ? BigDecimal.ZERO : BigDecimal.valueOf(random.between(1, 99), 2));
    }

    private String losses(Map<String, String> earlierValues) {
        int slope = random.between(-900, 900);
        int noise = random.pick(List.of(0, 2, 300, 3000));
        boolean whole = random.chance(0.4);
        StringJoiner losses = new StringJoiner(",");
        for (int move : new int[] {0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3, 3, -3}) {
            long loss = (long) slope * move + random.between(-noise, noise);
            losses.add(orBoundary(whole ? BigDecimal.valueOf(loss) : money(loss, earlierValues), whole));
        }
        return losses.toString();
    }

    private String orBoundary(BigDecimal usual, boolean whole) {
        return random.chance(boundaryChance) ? boundaryValue(whole) : usual.toPlainString();
    }

    /**
     * Returns a number that is near a boundary: as written, when counted in minor units or at 8 decimals, or after
     * multiplying by a small factor.
     */
    String boundaryValue(boolean whole) {
        BigInteger boundaryValue = new BigInteger(random.pickWord(BOUNDARIES))
                .divide(new BigInteger(random.pickWord("1 1 1 1 2 3 10 200")))
                .add(BigInteger.valueOf(random.between(-2, 1)))
                .min(BigInteger.valueOf(Long.MAX_VALUE));
        return new BigDecimal(
                        random.chance(0.15) ? boundaryValue.negate() : boundaryValue,
                        whole ? 0 : random.pick(List.of(0, 2, 2, 2, 4, 8, 8)))
                .toPlainString();
    }

    /** Returns a value of the field's type, whether or not it makes sense in the market. */
    String arbitrary(Field field) {
        String type = field.description().replaceAll(".*: ", "");
        List<String> seen = market.valuesOf(field.key());
        if (!seen.isEmpty() && random.chance(0.4)) {
            return random.pick(seen);
        } else if (field.isNumeric()) {
            boolean whole = type.startsWith("a whole number");
            return random.chance(0.4)
                    ? boundaryValue(whole)
                    : random.pickWord(whole ? "0 -1 1 2 7 65 1830" : "0 -1 1 0.5 0.001 0.000000001 1.00001 1000");
        } else if (type.startsWith("a date")) {
            return random.chance(0.05)
                    ? random.pickWord("1900-01-01 2399-12-31")
                    : date(random.pickWord("today next near near later")).toString();
        } else if (type.contains("numbers")) {
            return type.startsWith("up to") ? random.pickWord("1 2 1,2 0 -1,1 0.5 1,1") : losses(Map.of());
        } else if (type.startsWith("printable")) {
            List<String> names = market.valuesOf(random.pickWord("id account member series product"));
            return type.contains(" 3 ")
                    ? random.pickWord("THB USD JPY KWD CNH ZZZ")
                    : names.isEmpty() || random.chance(0.4) ? "NOBODY" : random.pick(names);
        }
        return random.pick(List.of(type.split(" or ")));
    }
}
