package io.novate.simulator;

import io.novate.codecs.schema.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Made-up values. Most suit the market; how many lie at an edge depends on the seed. */
final class Values {
    /** 2^31, 2^32, 2^53, 2^63 and the engine's stated limits. */
    private static final String EDGES = "2147483648 4294967296 9007199254740992 9223372036854775807 9223372036854775807"
            + " 40000000000 100000000000 2000000000000000000";

    private final Dice dice;
    private final Knowledge known;
    private final double edgeShare;
    private final long priceLevel;
    private final long lot;
    private int ids;

    Values(Dice dice, Knowledge known) {
        this.dice = dice;
        this.known = known;
        edgeShare = dice.pick(List.of(0.0, 0.0, 0.0, 0.005, 0.03));
        priceLevel = dice.pick(List.of(0L, 10L, 1000L, 1000L, 1000L, 1000L, 21_474_836L, 1L << 31));
        lot = dice.pick(List.of(1L, 1L, 1L, 1L, 1L, 1L, 1000L, 1L << 28));
    }

    /** @param sofar the command's earlier values */
    String of(String kind, Map<String, String> sofar) {
        return switch (kind) {
            case "id" ->
                dice.chance(0.9)
                        ? "n" + ++ids
                        : dice.word("a-name-of-thirty-two-character a-name-of-thirty-twx") + ++ids % 100;
            case "serial" -> Integer.toString(++ids);
            case "qty" -> orEdge(BigDecimal.valueOf(dice.between(1, 12) * (dice.chance(0.8) ? lot : 1)), true);
            case "few" -> Integer.toString(dice.between(1, 4));
            case "price" ->
                price(new BigDecimal(known.terms(sofar.get("series")).getOrDefault("tick", "1")));
            case "settle" -> price(new BigDecimal(dice.word("5 1 0.01 0.005 0.00000001")));
            case "strike" -> Long.toString(priceLevel + 5L * dice.between(-2, 2));
            case "money" -> orEdge(money(dice.between(0, 5000), sofar), false);
            case "wealth" -> orEdge(money(dice.upTo(2000) * dice.pick(List.of(10L, 1000L, 1000 * lot)), sofar), false);
            case "units" -> orEdge(BigDecimal.valueOf(dice.between(1, 5000)), true);
            case "share" ->
                dice.chance(0.7)
                        ? dice.word("0 0.05 0.2 0.5 0.55 1")
                        : BigDecimal.valueOf(dice.upTo(99_999_999), 8).toPlainString();
            case "rate" ->
                orEdge(
                        BigDecimal.valueOf(dice.upTo(4_000_000_000L), 8).setScale(dice.between(2, 8), RoundingMode.UP),
                        false);
            case "ratio" -> orEdge(new BigDecimal(dice.word("1 1 1 2 3 0.2 0.7 1.2345 0.33333333")), false);
            case "delta" ->
                orEdge(
                        BigDecimal.valueOf(dice.between(-100_000_000, 100_000_000), 8)
                                .setScale(dice.pick(List.of(1, 4, 8)), RoundingMode.DOWN),
                        false);
            case "losses" -> losses(sofar);
            case "currency" -> dice.word("THB THB THB THB USD JPY KWD");
            default -> date(kind).toString();
        };
    }

    private LocalDate date(String kind) {
        return switch (kind) {
            case "today" -> known.today();
            case "next" -> known.nextBusinessDay();
            case "near" -> known.today().plusDays(dice.between(-9, 5));
            case "soon" -> known.today().plusDays(dice.between(1, 9));
            case "later" -> known.today().plusDays(dice.between(5, 100));
            default -> throw new IllegalArgumentException("no kind of value is called " + kind);
        };
    }

    private String price(BigDecimal tick) {
        BigDecimal price = BigDecimal.valueOf(priceLevel)
                .add(BigDecimal.valueOf(dice.between(-2_000_000_000 / 2, 1_000_000_000), 8)
                        .multiply(BigDecimal.valueOf(2)));
        return orEdge(price.divide(tick, 0, RoundingMode.HALF_UP).multiply(tick), false);
    }

    /** With decimals only sometimes, because not every currency has them. */
    private BigDecimal money(long whole, Map<String, String> sofar) {
        boolean yen = sofar.containsValue("JPY")
                || "JPY".equals(known.terms(sofar.get("series")).get("currency"));
        return BigDecimal.valueOf(whole)
                .add(yen || dice.chance(0.6) ? BigDecimal.ZERO : BigDecimal.valueOf(dice.between(1, 99), 2));
    }

    private String losses(Map<String, String> sofar) {
        int slope = dice.between(-900, 900);
        int noise = dice.pick(List.of(0, 2, 300, 3000));
        boolean whole = dice.chance(0.4);
        StringJoiner losses = new StringJoiner(",");
        for (int move : new int[] {0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3, 3, -3}) {
            long loss = (long) slope * move + dice.between(-noise, noise);
            losses.add(orEdge(whole ? BigDecimal.valueOf(loss) : money(loss, sofar), whole));
        }
        return losses.toString();
    }

    private String orEdge(BigDecimal usual, boolean whole) {
        return dice.chance(edgeShare) ? edge(whole) : usual.toPlainString();
    }

    /** Near an edge as it stands, in minor units or at 8 decimals, or once it is multiplied by a little. */
    String edge(boolean whole) {
        BigInteger edge = new BigInteger(dice.word(EDGES))
                .divide(new BigInteger(dice.word("1 1 1 1 2 3 10 200")))
                .add(BigInteger.valueOf(dice.between(-2, 1)))
                .min(BigInteger.valueOf(Long.MAX_VALUE));
        return new BigDecimal(
                        dice.chance(0.15) ? edge.negate() : edge, whole ? 0 : dice.pick(List.of(0, 2, 2, 2, 4, 8, 8)))
                .toPlainString();
    }

    /** Any value that a field can hold, with little regard for sense. */
    String wild(Field field) {
        String type = field.description().replaceAll(".*: ", "");
        List<String> seen = known.valuesOf(field.key());
        if (!seen.isEmpty() && dice.chance(0.4)) {
            return dice.pick(seen);
        } else if (field.isNumeric()) {
            boolean whole = type.startsWith("a whole number");
            return dice.chance(0.4)
                    ? edge(whole)
                    : dice.word(whole ? "0 -1 1 2 7 65 1830" : "0 -1 1 0.5 0.001 0.000000001 1.00001 1000");
        } else if (type.startsWith("a date")) {
            return dice.chance(0.05)
                    ? dice.word("1900-01-01 2399-12-31")
                    : date(dice.word("today next near near later")).toString();
        } else if (type.contains("numbers")) {
            return type.startsWith("up to") ? dice.word("1 2 1,2 0 -1,1 0.5 1,1") : losses(Map.of());
        } else if (type.startsWith("printable")) {
            List<String> names = known.valuesOf(dice.word("id account member series product"));
            return type.contains(" 3 ")
                    ? dice.word("THB USD JPY KWD CNH ZZZ")
                    : names.isEmpty() || dice.chance(0.4) ? "NOBODY" : dice.pick(names);
        }
        return dice.pick(List.of(type.split(" or ")));
    }
}
