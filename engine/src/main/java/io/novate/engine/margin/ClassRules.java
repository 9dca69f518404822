package io.novate.engine.margin;

import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import java.util.BitSet;
import java.util.List;

/**
 * A class's charges as they stand on one day.
 *
 * @param pools two for each tier, tier 0 included
 * @param spotTiers the tiers that can hold expiries of the current month
 */
public record ClassRules(int leader, MarginRates rates, List<TierSpread> spreads, int pools, BitSet spotTiers) {
    static ClassRules of(Product leader, MarginClasses.Tiering tiering, int spotMonth) {
        BitSet spotTiers = new BitSet();
        tiering.tiers().forEach((number, tier) -> spotTiers.set(number, BusinessDays.month(tier.first()) <= spotMonth));
        int highest = tiering.tiers().isEmpty() ? 0 : tiering.tiers().lastKey();
        return new ClassRules(
                leader.number(), leader.rates(), List.copyOf(tiering.spreads().values()), 2 * highest + 2, spotTiers);
    }

    /** The most spreads that one delta can make, which is more than one if a ratio is less. */
    long spreadsPerDelta() {
        long leastRatio = spreads.stream()
                .flatMap(spread -> spread.legs().stream())
                .mapToLong(TierSpread.Leg::ratio)
                .reduce(Fixed.ONE, Math::min);
        return (Fixed.ONE + leastRatio - 1) / leastRatio;
    }

    /** The most that one spread and one spot delta can cost together. */
    long highestCharge() {
        long spread = spreads.stream().mapToLong(TierSpread::rate).reduce(rates.interMonth(), Math::max);
        return Math.addExact(spread, Math.max(rates.spot(), rates.spotSpread()));
    }
}
