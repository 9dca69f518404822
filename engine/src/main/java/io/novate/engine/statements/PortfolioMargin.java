package io.novate.engine.statements;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;

/**
 * The margin of one account's positions in one currency.
 *
 * @param complete false if a price or risk array is not known yet, and so is left out of the figures
 */
public record PortfolioMargin(
        AccountName account,
        String currency,
        boolean gross,
        List<Part> parts,
        BigDecimal requirement,
        boolean complete) {

    /** Contracts as margin counts them: positive if long. */
    public record Holding(String series, long contracts) {}

    /** What is margined together: one product in a net portfolio, or one side of one series in a gross one. */
    public record Part(
            String name,
            List<Holding> holdings,
            List<BigDecimal> losses,
            BigDecimal scan,
            SortedMap<YearMonth, BigDecimal> monthDeltas,
            BigDecimal spreads,
            BigDecimal interMonth,
            long shortOptions,
            BigDecimal shortOptionMinimum,
            BigDecimal risk,
            BigDecimal optionValue) {}

    /** One figure, added up over the parts. */
    public BigDecimal total(Function<Part, BigDecimal> figure) {
        return parts.stream().map(figure).reduce(zero(), BigDecimal::add);
    }

    /** Zero, with the currency's decimals. */
    public BigDecimal zero() {
        return BigDecimal.valueOf(0, requirement.scale());
    }
}
