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

    /** Contracts as margin counts them, positive if long, with the figures of one of them. */
    public record Holding(
            String series,
            long contracts,
            BigDecimal delta,
            BigDecimal shortOptionMinimum,
            BigDecimal optionValue,
            boolean complete) {}

    /** What is margined together: one class in a net portfolio, or one side of one series in a gross one. */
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

    /** Each month's delta, and the spreads that were formed of them. */
    public record InterMonth(SortedMap<String, BigDecimal> deltas, List<Spread> spreads, BigDecimal charge) {}

    /** So many spreads of one kind. */
    public record Spread(String name, BigDecimal count, BigDecimal rate) {}

    /** The current month's delta, in spreads and outright. */
    public record Spot(
            BigDecimal inSpreads,
            BigDecimal spreadRate,
            BigDecimal outright,
            BigDecimal outrightRate,
            BigDecimal charge) {}

    /** The class's legs in inter-commodity spreads, each credited at price risk over net delta. */
    public record InterCommodity(BigDecimal priceRisk, BigDecimal netDelta, List<CreditLeg> legs, BigDecimal credit) {}

    /** The delta that one spread took. */
    public record CreditLeg(long priority, String against, BigDecimal delta, BigDecimal rate) {}

    /** One figure, added up over the parts. */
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
