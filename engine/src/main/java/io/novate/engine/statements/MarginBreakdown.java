package io.novate.engine.statements;

import io.novate.codecs.KebabCase;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Fixed;
import io.novate.engine.margin.Charges;
import io.novate.engine.margin.ClassRules;
import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.Credit;
import io.novate.engine.margin.CreditGroup;
import io.novate.engine.margin.Exposure;
import io.novate.engine.margin.GrossMargin;
import io.novate.engine.margin.Holding;
import io.novate.engine.margin.MarginTraceListener;
import io.novate.engine.margin.SpreadCharges;
import io.novate.engine.margin.TierSpread;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import io.novate.engine.statements.PortfolioMargin.CreditLeg;
import io.novate.engine.statements.PortfolioMargin.Part;
import io.novate.engine.statements.PortfolioMargin.Spread;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the engine's running margin totals into statements. It calculates each spread charge and credit again, to
 * record the steps that lead to it.
 */
public final class MarginBreakdown {
    private final Market market;
    private final Positions positions;
    private final SpreadCharges charges = new SpreadCharges();

    public MarginBreakdown(Market market) {
        this.market = market;
        this.positions = market.positions;
    }

    /** Returns a statement for each portfolio of the wanted accounts that has positions or additional margin. */
    public Stream<PortfolioMargin> of(Predicate<Account> wanted) {
        SortedMap<Portfolio, List<Holding>> portfolios = market.margins.holdings(wanted);
        market.additional.all().keySet().forEach(owner -> portfolios.putIfAbsent(owner, List.of()));
        return portfolios.entrySet().stream()
                .filter(entry -> wanted.test(entry.getKey().account()))
                .map(entry -> statement(entry.getKey(), entry.getValue()));
    }

    private PortfolioMargin statement(Portfolio owner, List<Holding> held) {
        Currency currency = owner.currency();
        int portfolio = market.margins.portfolio(owner.account(), currency);
        Charges additional = market.additional.of(owner);
        Map<String, BigDecimal> named = new LinkedHashMap<>();
        additional
                .assessed()
                .forEach((kind, amount) -> named.put(KebabCase.of(kind) + " margin", currency.amount(amount)));
        additional.imposed().forEach((id, amount) -> named.put("imposed charge " + id, currency.amount(amount)));

        return new PortfolioMargin(
                AccountName.of(owner.account()),
                currency.code(),
                owner.account().isMarginedGross(),
                owner.account().isMarginedGross() ? grossParts(held) : netParts(held),
                named,
                currency.amount(market.margins.requirement(portfolio)),
                market.margins.isComplete(portfolio));
    }

    private List<Part> netParts(List<Holding> held) {
        Map<Integer, List<Holding>> byClass = held.stream()
                .collect(Collectors.groupingBy(holding -> riskOf(holding).leader, TreeMap::new, Collectors.toList()));
        return byClass.values().stream().map(this::netPart).toList();
    }

    private Part netPart(List<Holding> held) {
        long[] cells = market.margins.cells();
        int exposure = positions.exposure(held.get(0).position());
        ClassRules rules = riskOf(held.get(0)).rules;
        Product leader = market.listings.products().get(rules.leader());
        Currency currency = leader.currency();
        ExposureTrace trace = new ExposureTrace(exposure, rules, currency);
        long interMonth = charges.interMonth(cells, exposure, rules, trace);
        CreditGroup linked = market.credits.groupOf(rules.leader());
        if (linked != null) {
            linked.settle(cells, (int) cells[exposure + Exposure.GROUP], trace);
        }
        SortedMap<String, BigDecimal> months = new TreeMap<>();
        long optionValue = 0;
        for (Holding holding : held) {
            ContractRisk risk = riskOf(holding);
            String month =
                    market.model.convention().periodName(risk.period) + (risk.tier == 0 ? "" : ", tier " + risk.tier);
            months.put(month, Fixed.decimal(cells[positions.month(holding.position())]));
            optionValue += risk.optionValueOf(holding.net());
        }
        return new Part(
                leader.id().text(),
                held.stream().map(holding -> contracts(holding, holding.net())).toList(),
                scenarios(currency, scenario -> cells[exposure + scenario]),
                currency.amount(cells[exposure + Exposure.CHARGED] - interMonth - charges.spot()),
                new PortfolioMargin.InterMonth(months, trace.spreads, currency.amount(interMonth)),
                spot(
                        rules,
                        currency,
                        trace.spotInSpreads,
                        trace.spotOutright,
                        cells[exposure + Exposure.NEXT_MONTH_DELTA],
                        charges.spot()),
                new PortfolioMargin.InterCommodity(
                        currency.amount(cells[exposure + Exposure.TWICE_PRICE_RISK])
                                .divide(BigDecimal.valueOf(2)),
                        Fixed.decimal(cells[exposure + Exposure.NET_DELTA]),
                        trace.legs,
                        currency.amount(trace.credit)),
                currency.amount(cells[exposure + Exposure.SHORT_OPTION_MINIMUM]),
                currency.amount(cells[exposure + Exposure.RISK]),
                currency.amount(optionValue));
    }

    private List<Part> grossParts(List<Holding> held) {
        return held.stream()
                .flatMap(holding -> LongStream.of(holding.longQty(), -holding.shortQty())
                        .filter(side -> GrossMargin.counts(riskOf(holding), side))
                        .mapToObj(side -> grossPart(holding, side)))
                .toList();
    }

    private Part grossPart(Holding holding, long side) {
        Series series = holding.series();
        Currency currency = series.currency();
        ContractRisk risk = riskOf(holding);
        BigDecimal none = currency.amount(0);
        return new Part(
                series.id() + (side > 0 ? " long" : " short"),
                List.of(contracts(holding, side)),
                scenarios(currency, scenario -> side * risk.losses[scenario]),
                currency.amount(GrossMargin.scan(risk, side)),
                new PortfolioMargin.InterMonth(new TreeMap<>(), List.of(), none),
                spot(
                        risk.rules,
                        currency,
                        0,
                        Math.abs(side * risk.spotDelta),
                        side * risk.nextMonthDelta,
                        GrossMargin.spot(risk, side)),
                new PortfolioMargin.InterCommodity(none, BigDecimal.ZERO, List.of(), none),
                currency.amount(Math.max(0, -side) * risk.shortOptionMinimum),
                currency.amount(GrossMargin.risk(risk, side)),
                currency.amount(side * risk.optionValue));
    }

    private ContractRisk riskOf(Holding holding) {
        return market.model.of(holding.series());
    }

    private PortfolioMargin.Holding contracts(Holding holding, long contracts) {
        Series series = holding.series();
        ContractRisk risk = riskOf(holding);
        return new PortfolioMargin.Holding(
                series.id().text(),
                contracts,
                Fixed.decimal(risk.delta),
                series.currency().amount(risk.shortOptionMinimum),
                series.currency()
                        .amount(Math.abs(risk.optionValueOf(Long.signum(contracts))) * Long.signum(risk.optionValue)),
                risk.complete);
    }

    private static PortfolioMargin.Spot spot(
            ClassRules rules, Currency currency, long inSpreads, long outright, long nextMonth, long charge) {
        return new PortfolioMargin.Spot(
                Fixed.decimal(inSpreads),
                currency.amount(rules.rates().spotSpread()),
                Fixed.decimal(outright),
                currency.amount(rules.rates().spot()),
                Fixed.decimal(Math.abs(nextMonth)),
                currency.amount(rules.rates().nextMonth()),
                currency.amount(charge));
    }

    private static List<BigDecimal> scenarios(Currency currency, IntToLongFunction loss) {
        return IntStream.range(0, RiskArray.SCENARIOS)
                .mapToObj(scenario -> currency.amount(loss.applyAsLong(scenario)))
                .toList();
    }

    /** Records the spreads and credits of one exposure, which is one margin class in one portfolio. */
    private static final class ExposureTrace implements MarginTraceListener {
        private final List<Spread> spreads = new ArrayList<>();
        private final List<CreditLeg> legs = new ArrayList<>();
        private final int wanted;
        private final ClassRules rules;
        private final Currency currency;
        private long spotInSpreads;
        private long spotOutright;
        private long credit;

        ExposureTrace(int wanted, ClassRules rules, Currency currency) {
            this.wanted = wanted;
            this.rules = rules;
            this.currency = currency;
        }

        @Override
        public void spread(@Nullable TierSpread spread, long count) {
            spreads.add(
                    spread == null
                            ? new Spread(
                                    "between any months",
                                    Fixed.decimal(count),
                                    currency.amount(rules.rates().interMonth()))
                            : new Spread(
                                    "priority " + spread.priority() + ", " + side(spread, false) + " against "
                                            + side(spread, true),
                                    Fixed.decimal(count),
                                    currency.amount(spread.rate())));
        }

        private static String side(TierSpread spread, boolean sideB) {
            return spread.legs().stream()
                    .filter(leg -> leg.sideB() == sideB)
                    .map(leg -> Fixed.text(leg.ratio()) + " of tier " + leg.tier())
                    .collect(Collectors.joining(" and "));
        }

        @Override
        public void spot(long inSpreads, long outright) {
            spotInSpreads = inSpreads;
            spotOutright = outright;
        }

        @Override
        public void credit(int exposure, Credit link, long delta) {
            if (exposure == wanted) {
                Product other = link.a().number() == rules.leader() ? link.b() : link.a();
                legs.add(new CreditLeg(
                        link.priority(), other.id().text(), Fixed.decimal(delta), Fixed.decimal(link.rate())));
            }
        }

        @Override
        public void credited(int exposure, long amount) {
            credit = exposure == wanted ? amount : credit;
        }
    }
}
