package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A spread within one combined commodity, or between several.
 *
 * @param rate the charge for each spread within a commodity, or the share that is credited between commodities
 * @param unsupportedFeature the feature that stops the engine from forming this spread, if the reader found one
 * @param minLegs the number of legs that must be held for the spread to form; every required leg must also be held
 */
record Spread(
        long line,
        long priority,
        BigDecimal rate,
        List<Leg> legs,
        @Nullable String unsupportedFeature,
        int minLegs) {
    /** One leg, which names either a period or a tier. Tier 0 is the whole commodity, unless the file defines it. */
    record Leg(
            String commodity,
            int tier,
            @Nullable ContractPeriod period,
            BigDecimal ratio,
            boolean sideB,
            boolean required) {

        /** Returns the range of periods that this leg covers, or null if its tier is not defined. */
        @Nullable
        Tier resolveTier(Map<Integer, Tier> tiers) {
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

    /** Sorts spreads with the lowest priority number first. Ties keep the file's order. */
    static List<Spread> byPriority(List<Spread> spreads) {
        return spreads.stream()
                .sorted(Comparator.comparingLong(Spread::priority))
                .toList();
    }
}
