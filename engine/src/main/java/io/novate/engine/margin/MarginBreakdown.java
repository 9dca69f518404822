package io.novate.engine.margin;

import io.novate.engine.accounts.Account;
import io.novate.engine.base.Fixed;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.PortfolioMargin;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets out the running totals as statements, with the figures behind each requirement. */
public final class MarginBreakdown {
    private final Positions positions;
    private final Margins margins;

    public MarginBreakdown(Positions positions, Margins margins) {
        this.positions = positions;
        this.margins = margins;
    }

    /** The statement for one portfolio, given its open positions in order. */
    public PortfolioMargin of(List<Integer> held) {
        Account account = positions.account(held.get(0));
        Currency currency = positions.series(held.get(0)).currency();
        int portfolio = margins.portfolioOf(held.get(0));
        return new PortfolioMargin(
                AccountName.of(account),
                currency.code(),
                account.isMarginedGross(),
                account.isMarginedGross() ? grossParts(held) : netParts(held),
                currency.amount(margins.requirement(portfolio)),
                margins.isComplete(portfolio));
    }

    private List<PortfolioMargin.Part> netParts(List<Integer> held) {
        Map<Integer, List<Integer>> byProduct = held.stream()
                .collect(Collectors.groupingBy(
                        position -> positions.series(position).product().number(), TreeMap::new, Collectors.toList()));
        return byProduct.values().stream().map(this::netPart).toList();
    }

    private PortfolioMargin.Part netPart(List<Integer> held) {
        Exposures exposures = margins.exposures();
        Product product = positions.series(held.get(0)).product();
        Currency currency = product.currency();
        int exposure = exposures.exposureOf(margins.monthOf(held.get(0)));
        SortedMap<YearMonth, BigDecimal> months = new TreeMap<>();
        List<PortfolioMargin.Holding> holdings = new ArrayList<>();
        long optionValue = 0;
        for (int position : held) {
            Series series = positions.series(position);
            months.put(month(series), Fixed.decimal(exposures.monthDelta(margins.monthOf(position))));
            holdings.add(new PortfolioMargin.Holding(series.id().text(), positions.net(position)));
            optionValue += Margins.optionValue(series, positions.net(position));
        }
        return new PortfolioMargin.Part(
                product.id().text(),
                holdings,
                scenarios(currency, scenario -> exposures.loss(exposure, scenario)),
                currency.amount(exposures.scan(exposure)),
                months,
                Fixed.decimal(exposures.spreads(exposure)),
                currency.amount(exposures.interMonth(exposure, product.rates())),
                exposures.shortOptions(exposure),
                currency.amount(exposures.shortOptionMinimum(exposure, product.rates())),
                currency.amount(exposures.risk(exposure)),
                currency.amount(optionValue));
    }

    private List<PortfolioMargin.Part> grossParts(List<Integer> held) {
        List<PortfolioMargin.Part> parts = new ArrayList<>();
        for (int position : held) {
            Series series = positions.series(position);
            for (long side : new long[] {positions.longQty(position), -positions.shortQty(position)}) {
                if (GrossMargin.counts(series, side)) {
                    parts.add(grossPart(series, side));
                }
            }
        }
        return parts;
    }

    private static PortfolioMargin.Part grossPart(Series series, long side) {
        Currency currency = series.currency();
        RiskArray array = series.riskArray();
        return new PortfolioMargin.Part(
                series.id() + (side > 0 ? " long" : " short"),
                List.of(new PortfolioMargin.Holding(series.id().text(), side)),
                scenarios(currency, scenario -> array == null ? 0 : side * array.losses()[scenario]),
                currency.amount(GrossMargin.scan(series, side)),
                new TreeMap<>(),
                BigDecimal.ZERO,
                currency.amount(0),
                series.isOption() ? -side : 0,
                currency.amount(GrossMargin.shortOptionMinimum(series, side)),
                currency.amount(GrossMargin.risk(series, side)),
                currency.amount(Margins.optionValue(series, side)));
    }

    private static List<BigDecimal> scenarios(Currency currency, IntToLongFunction loss) {
        return IntStream.range(0, RiskArray.SCENARIOS)
                .mapToObj(scenario -> currency.amount(loss.applyAsLong(scenario)))
                .toList();
    }

    private static YearMonth month(Series series) {
        return YearMonth.from(LocalDate.ofEpochDay(series.terms().expiry()));
    }
}
