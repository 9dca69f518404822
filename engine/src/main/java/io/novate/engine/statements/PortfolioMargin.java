package io.novate.engine.statements;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The margin of one account's positions in one currency.
 *
 * @param additional each additional charge, by name
 * @param complete false if a price, rate or risk array is not known yet, and so is left out of the figures
 */
public record PortfolioMargin(
        AccountName account,
        String currency,
        boolean gross,
        List<Part> parts,
        Map<String, BigDecimal> additional,
        BigDecimal requirement,
        boolean complete) {

    /** The contracts that margin counts in one series, positive if long. The other figures are for one contract. */
    public record Holding(
            String series,
            long contracts,
            BigDecimal delta,
            BigDecimal shortOptionMinimum,
            BigDecimal optionValue,
            boolean complete) {}

    /**
     * Positions that are margined together: one class in a net portfolio, or one side of one series in a gross
     * portfolio.
     */
    public record Part(
            String name,
            List<Holding> holdings,
            List<BigDecimal> losses,
            BigDecimal scan,
            InterMonth interMonth,
            Spot spot,
            InterCommodity interCommodity,
            BigDecimal shortOptionMinimum,
            BigDecimal risk,
            BigDecimal optionValue) {}

    /** The inter-month charge, with each month's delta and the spreads that were formed from those deltas. */
    public record InterMonth(SortedMap<String, BigDecimal> deltas, List<Spread> spreads, BigDecimal charge) {}

    /** The number of inter-month spreads of one kind, and the charge for each. */
    public record Spread(String name, BigDecimal count, BigDecimal rate) {}

    /** The spot-month charge, with the spot month's delta divided into the part in spreads and the outright part. */
    public record Spot(
            BigDecimal inSpreads,
            BigDecimal spreadRate,
            BigDecimal outright,
            BigDecimal outrightRate,
            BigDecimal nextMonth,
            BigDecimal nextMonthRate,
            BigDecimal charge) {}

    /**
     * A class's inter-commodity credit. Each leg earns its delta x its rate x the class's price risk per unit of net
     * delta.
     */
    public record InterCommodity(BigDecimal priceRisk, BigDecimal netDelta, List<CreditLeg> legs, BigDecimal credit) {}

    /** The delta that one inter-commodity spread used from a class, and the spread's credit rate. */
    public record CreditLeg(long priority, String against, BigDecimal delta, BigDecimal rate) {}

    /** Returns the sum of one figure over all the parts. */
    public BigDecimal total(Function<Part, BigDecimal> figure) {
        return sum(parts.stream().map(figure));
    }

    public BigDecimal totalAdditional() {
        return sum(additional.values().stream());
    }

    private BigDecimal sum(Stream<BigDecimal> amounts) {
        return amounts.reduce(BigDecimal.valueOf(0, requirement.scale()), BigDecimal::add);
    }
}
