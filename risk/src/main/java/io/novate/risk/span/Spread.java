package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A spread within a commodity or between several.
 *
 * @param rate money for each spread within a commodity; the share that is credited between two
 * @param obstacle the feature for which the engine cannot form it, if the reader saw one
 * @param leastLegs how many legs must be held for it to form, besides every required one
 */
record Spread(
        long line,
        long priority,
        BigDecimal rate,
        List<Leg> legs,
        @Nullable String obstacle,
        int leastLegs) {
    /** A leg names a period, or else a tier; tier 0 is the whole commodity unless the file defines it. */
    record Leg(
            String commodity,
            int tier,
            @Nullable ContractPeriod period,
            BigDecimal ratio,
            boolean sideB,
            boolean required) {

        /** The periods that it draws on, or null if its tier is not defined. */
        @Nullable
        Tier among(Map<Integer, Tier> tiers) {
            if (period != null) {
                return new Tier(period, period);
            }
            return tier == 0 ? tiers.getOrDefault(0, Tier.ALL) : tiers.get(tier);
        }
    }

    static boolean isSideB(String side, long line) {
        if (!side.equals("A") && !side.equals("B")) {
            throw SpanException.value(line, "a leg's side", "A or B", side);
        }
        return side.equals("B");
    }

    /** Lowest priority first, and in the file's order on a tie. */
    static List<Spread> inOrder(List<Spread> spreads) {
        return spreads.stream()
                .sorted(Comparator.comparingLong(Spread::priority))
                .toList();
    }
}
