package io.novate.engine.margin;

import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.PortfolioMargin;
import io.novate.engine.statements.PortfolioMargin.CreditLeg;
import io.novate.engine.statements.PortfolioMargin.Holding;
import io.novate.engine.statements.PortfolioMargin.Part;
import io.novate.engine.statements.PortfolioMargin.Spread;
import java.math.BigDecimal;
import java.time.YearMonth;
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

/** Sets out the running totals as statements, running each charge again to hear its steps. */
public final class MarginBreakdown {
    private final Market market;
    private final Positions positions;
    private final SpreadCharges charges = new SpreadCharges();

    public MarginBreakdown(Market market) {
        this.market = market;
        this.positions = market.positions;
    }

    /** A statement for each portfolio of the wanted accounts that has positions or additional margin. */
    public Stream<PortfolioMargin> of(Predicate<AccountName> wanted) {
        SortedMap<Portfolio, List<Integer>> portfolios = new TreeMap<>();
        market.additional.all().keySet().forEach(owner -> portfolios.put(owner, new ArrayList<>()));
        for (int position : positions.inOrder()) {
            if (!positions.isFlat(position)) {
                Portfolio owner = new Portfolio(
                        positions.account(position), positions.series(position).currency());
                portfolios.computeIfAbsent(owner, key -> new ArrayList<>()).add(position);
            }
        }
        return portfolios.entrySet().stream()
                .filter(entry -> wanted.test(AccountName.of(entry.getKey().account())))
                .map(entry -> statement(entry.getKey(), entry.getValue()));
    }

    private PortfolioMargin statement(Portfolio owner, List<Integer> held) {
        Currency currency = owner.currency();
        int portfolio = market.margins.portfolio(owner.account(), currency);
        AdditionalMargins.Charges additional = market.additional.of(owner);
        Map<String, BigDecimal> named = new LinkedHashMap<>();
        named.put("super margin", currency.amount(additional.superMargin()));
        named.put("concentration margin", currency.amount(additional.concentration()));
        additional.imposed().forEach((id, amount) -> named.put("imposed charge " + id, currency.amount(amount)));
        named.values().removeIf(amount -> amount.signum() == 0);
        return new PortfolioMargin(
                AccountName.of(owner.account()),
                currency.code(),
                owner.account().isMarginedGross(),
                owner.account().isMarginedGross() ? grossParts(held) : netParts(held),
                named,
                currency.amount(market.margins.requirement(portfolio)),
                market.margins.isComplete(portfolio));
    }

    private List<Part> netParts(List<Integer> held) {
        Map<Integer, List<Integer>> byClass = held.stream()
                .collect(Collectors.groupingBy(position -> riskOf(position).leader, TreeMap::new, Collectors.toList()));
        return byClass.values().stream().map(this::netPart).toList();
    }

    private Part netPart(List<Integer> held) {
        long[] cells = market.margins.cells();
        int exposure = positions.exposure(held.get(0));
        ClassRules rules = riskOf(held.get(0)).rules;
        Product leader = market.listings.products().get(rules.leader());
        Currency currency = leader.currency();
        Steps steps = new Steps(exposure, rules, currency);
        long interMonth = charges.interMonth(cells, exposure, rules, steps);
        CreditGroup linked = market.credits.groupOf(rules.leader());
        if (linked != null) {
            linked.settle(cells, (int) cells[exposure + Exposure.GROUP], steps);
        }
        SortedMap<String, BigDecimal> months = new TreeMap<>();
        long optionValue = 0;
        for (int position : held) {
            ContractRisk risk = riskOf(position);
            String month =
                    YearMonth.of(risk.month / 12, risk.month % 12 + 1) + (risk.tier == 0 ? "" : ", tier " + risk.tier);
            months.put(month, Fixed.decimal(cells[positions.month(position)]));
            optionValue += positions.net(position) * risk.optionValue;
        }
        return new Part(
                leader.id().text(),
                held.stream()
                        .map(position -> holding(position, positions.net(position)))
                        .toList(),
                scenarios(currency, scenario -> cells[exposure + scenario]),
                currency.amount(cells[exposure + Exposure.CHARGED] - interMonth - charges.spot()),
                new PortfolioMargin.InterMonth(months, steps.spreads, currency.amount(interMonth)),
                spot(rules, currency, steps.spotInSpreads, steps.spotOutright, charges.spot()),
                new PortfolioMargin.InterCommodity(
                        currency.amount(cells[exposure + Exposure.TWICE_PRICE_RISK])
                                .divide(BigDecimal.valueOf(2)),
                        Fixed.decimal(cells[exposure + Exposure.NET_DELTA]),
                        steps.legs,
                        currency.amount(steps.credit)),
                currency.amount(cells[exposure + Exposure.SHORT_OPTION_MINIMUM]),
                currency.amount(cells[exposure + Exposure.RISK]),
                currency.amount(optionValue));
    }

    private List<Part> grossParts(List<Integer> held) {
        return held.stream()
                .flatMap(position -> LongStream.of(positions.longQty(position), -positions.shortQty(position))
                        .filter(side -> GrossMargin.counts(riskOf(position), side))
                        .mapToObj(side -> grossPart(position, side)))
                .toList();
    }

    private Part grossPart(int position, long side) {
        Series series = positions.series(position);
        Currency currency = series.currency();
        ContractRisk risk = riskOf(position);
        BigDecimal none = currency.amount(0);
        return new Part(
                series.id() + (side > 0 ? " long" : " short"),
                List.of(holding(position, side)),
                scenarios(currency, scenario -> side * risk.losses[scenario]),
                currency.amount(GrossMargin.scan(risk, side)),
                new PortfolioMargin.InterMonth(new TreeMap<>(), List.of(), none),
                spot(risk.rules, currency, 0, Math.abs(side * risk.spotDelta), GrossMargin.spot(risk, side)),
                new PortfolioMargin.InterCommodity(none, BigDecimal.ZERO, List.of(), none),
                currency.amount(Math.max(0, -side) * risk.shortOptionMinimum),
                currency.amount(GrossMargin.risk(risk, side)),
                currency.amount(side * risk.optionValue));
    }

    private ContractRisk riskOf(int position) {
        return market.model.of(positions.series(position));
    }

    private Holding holding(int position, long contracts) {
        Series series = positions.series(position);
        ContractRisk risk = riskOf(position);
        return new Holding(
                series.id().text(),
                contracts,
                Fixed.decimal(risk.delta),
                series.currency().amount(risk.shortOptionMinimum),
                series.currency().amount(risk.optionValue),
                risk.complete);
    }

    private static PortfolioMargin.Spot spot(
            ClassRules rules, Currency currency, long inSpreads, long outright, long charge) {
        return new PortfolioMargin.Spot(
                Fixed.decimal(inSpreads),
                currency.amount(rules.rates().spotSpread()),
                Fixed.decimal(outright),
                currency.amount(rules.rates().spot()),
                currency.amount(charge));
    }

    private static List<BigDecimal> scenarios(Currency currency, IntToLongFunction loss) {
        return IntStream.range(0, RiskArray.SCENARIOS)
                .mapToObj(scenario -> currency.amount(loss.applyAsLong(scenario)))
                .toList();
    }

    /** The steps that concern one exposure. */
    private static final class Steps implements Workings {
        private final List<Spread> spreads = new ArrayList<>();
        private final List<CreditLeg> legs = new ArrayList<>();
        private final int wanted;
        private final ClassRules rules;
        private final Currency currency;
        private long spotInSpreads;
        private long spotOutright;
        private long credit;

        Steps(int wanted, ClassRules rules, Currency currency) {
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
