package io.novate.engine.margin;

import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import java.util.BitSet;
import java.util.List;

/**
 * A margin class's rates and spreads on one day.
 *
 * @param pools the number of delta totals: a long one and a short one for each tier, including tier 0
 * @param spotTiers the tiers that can hold expiries of the current month
 * @param leader the number of the product that leads the class
 */
public record ClassRules(int leader, MarginRates rates, List<TierSpread> spreads, int pools, BitSet spotTiers) {
    static ClassRules of(Product leader, MarginClasses.Tiering tiering, int spotMonth) {
        BitSet spotTiers = new BitSet();
        tiering.tiers().forEach((number, tier) -> spotTiers.set(number, BusinessDays.month(tier.first()) <= spotMonth));
        int highest = tiering.tiers().isEmpty() ? 0 : tiering.tiers().lastKey();
        return new ClassRules(
                leader.number(), leader.rates(), List.copyOf(tiering.spreads().values()), 2 * highest + 2, spotTiers);
    }

    /** The most spreads that one delta can form. It is more than one if a leg's ratio is less than one. */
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
        return Math.addExact(spread, Math.max(rates.nextMonth(), Math.max(rates.spot(), rates.spotSpread())));
    }
}
