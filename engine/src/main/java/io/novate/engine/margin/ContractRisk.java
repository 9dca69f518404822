package io.novate.engine.margin;

import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import java.util.Objects;

/**
 * All the margin figures for one contract of a series. They are computed when a parameter changes, so that a trade
 * finds them in one place. A figure that is not known yet is zero. If the margin needs it, {@link #complete} is false.
 */
public final class ContractRisk {
    private static final RiskArray NO_ARRAY = new RiskArray(new long[RiskArray.SCENARIOS], 0);

    public final ClassRules rules;
    public final int leader;
    final Currency currency;
    final int currencyNumber;

    /** The flat inter-month rate if the class has no tiers, or else -1. */
    final long flatSpreadRate;

    final RiskArray array;
    public final long[] losses;
    public final boolean complete;
    public final boolean option;

    /** The contract's delta, in contracts of the class's leader and in units of 10^-8. */
    public final long delta;

    /** Equals {@link #delta} if the contract is in the spot month, and is zero otherwise. */
    public final long spotDelta;

    /** The delta again if the contract expires in the next calendar month and that is charged, or else zero. */
    public final long nextMonthDelta;

    /** The expiry period within which longs and shorts cancel. See {@link MarginConvention#spreadPeriod}. */
    public final int period;

    public final int tier;

    /** The minimum risk of one short option, or zero for a future. */
    public final long shortOptionMinimum;

    public final long optionValue;

    /** What a long option takes off the requirement. It is less than its value while its risk is unknown. */
    final long longOptionValue;

    /** A future's value at the latest price. An option's cash is only its premium, so its mark is zero. */
    final long mark;

    /** Is 1 if the prices needed to accrue today's cash are known, or else 0. Multiplying by it avoids a branch. */
    final long marked;

    /** The most that one contract could add to a sum of money. {@link OverflowGuard} uses it. */
    public final long moneyWeight;

    /** The most that one contract could add to a sum of deltas or spreads. {@link OverflowGuard} uses it. */
    public final long deltaWeight;

    /** Throws {@link ArithmeticException} if even one contract's figures would not fit. */
    ContractRisk(
            Series series, ClassRules rules, long deltaScale, int tier, int spotMonth, MarginConvention convention) {
        RiskArray given = series.riskArray();
        long value = series.hasValue() ? series.settlementValue() : 0;
        this.rules = rules;
        this.tier = tier;
        leader = rules.leader();
        currency = series.currency();
        currencyNumber = currency.number();
        flatSpreadRate = rules.pools() == 2 ? rules.rates().interMonth() : -1;
        array = given == null ? NO_ARRAY : given;
        losses = array.losses();
        option = series.isOption();
        complete = given != null && (!option || series.hasValue());
        delta = series.scaled(Exact.multiplyDivide(array.delta(), deltaScale, Fixed.ONE));
        period = convention.spreadPeriod(series.terms().period());
        int month = BusinessDays.month(series.terms().period());
        spotDelta = month <= spotMonth ? delta : 0;
        nextMonthDelta = month == spotMonth + 1 && rules.rates().nextMonth() > 0 ? delta : 0;
        shortOptionMinimum = option ? series.scaled(series.product().rates().shortOptionMinimum()) : 0;
        optionValue = option ? convention.optionValue(value) : 0;
        longOptionValue = given != null || convention.creditsOptionsWithoutRiskArray() ? optionValue : 0;
        mark = option ? 0 : value;
        marked = canAccrue(series) ? 1 : 0;
        deltaWeight = deltaWeight(delta, rules);
        moneyWeight = Math.addExact(riskWeight(array, deltaWeight, rules, shortOptionMinimum), Math.absExact(value));
    }

    public boolean isComplete() {
        return complete;
    }

    /** What a net position takes off the requirement, which is negative for a short. */
    public long optionValueOf(long contracts) {
        return contracts * (contracts > 0 ? longOptionValue : optionValue);
    }

    private static boolean canAccrue(Series series) {
        return series.isOption() ? series.product().canBeValued() : series.hasValue();
    }

    private static long deltaWeight(long delta, ClassRules rules) {
        return Math.multiplyExact(Math.max(Fixed.ONE, Math.abs(delta)), rules.spreadsPerDelta());
    }

    private static long riskWeight(RiskArray array, long deltaWeight, ClassRules rules, long minimum) {
        long charges = Math.addExact(Exact.times(deltaWeight, rules.highestCharge()), minimum);
        return Math.addExact(Math.max(array.worstLong(), array.worstShort()), charges);
    }

    /**
     * Throws {@link ArithmeticException} if the weights of a series that is listed later would overflow. By then it
     * would be too late to reject the rates.
     */
    public static void checkNewSeries(Product product, ClassRules rules, long deltaScale) {
        MarginRates rates = product.rates();
        riskWeight(
                Objects.requireNonNullElse(rates.futures(), NO_ARRAY),
                deltaWeight(deltaScale, rules),
                rules,
                rates.shortOptionMinimum());
    }
}
