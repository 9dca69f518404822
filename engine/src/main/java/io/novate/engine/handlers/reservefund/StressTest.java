package io.novate.engine.handlers.reservefund;

import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Exact;
import io.novate.engine.base.ExactSum;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.reservefund.StressMoves;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.stock.Obligation;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Calculates what each portfolio would lose beyond its margin, with its present positions and the latest prices. A
 * hundred short futures worth THB 200,000 each lose 4,000,000 in a rise of 20%. Against a margin of 500,000, that
 * leaves 3,500,000 uncovered.
 */
public final class StressTest {
    private final Market market;
    private final Currency currency;
    private final SortedMap<Portfolio, Result> results = new TreeMap<>();
    private final SortedSet<String> missing = new TreeSet<>();
    private final Workings listener;

    /** A listener that is told what each holding adds to a portfolio's stress loss. */
    public interface Workings {

        /**
         * Reports one position or stock obligation.
         *
         * @param move the gain of one contract, or of the whole obligation. It is null if a parameter or price is
         *     missing.
         */
        void held(Account account, Series series, long contracts, boolean obligation, StressMoves.@Nullable Move move);
    }

    /** The direction in which the stress test moves all prices. */
    public enum Way {
        UP,
        DOWN
    }

    /** One portfolio's figures, in minor units of its own currency. */
    public static final class Result {
        private final ExactSum up = new ExactSum();
        private final ExactSum down = new ExactSum();
        private BigDecimal presentValue = BigDecimal.ZERO;
        private long requirement;
        private boolean complete = true;

        public BigDecimal loss(Way way) {
            return (way == Way.UP ? up : down).value();
        }

        /** What the options and pending shares would bring if they were closed out now. It is negative for shorts. */
        public BigDecimal presentValue() {
            return presentValue;
        }

        /** Returns the portfolio's margin requirement without its uncovered-risk margin and delivery deposits. */
        public long requirement() {
            return requirement;
        }

        public long uncovered(Way way) {
            return ReserveFund.capped(loss(way).subtract(presentValue).subtract(BigDecimal.valueOf(requirement)));
        }

        public boolean isComplete() {
            return complete;
        }
    }

    /** Runs the stress test. The currency is the reserve fund's, in which each member's losses are added up. */
    public StressTest(Market market, Currency currency) {
        this(market, currency, (account, series, contracts, obligation, move) -> {});
    }

    public StressTest(Market market, Currency currency, Workings listener) {
        this.listener = listener;
        this.market = market;
        this.currency = currency;
        addPositions();
        addObligations();
        results.forEach((owner, result) -> {
            int portfolio = market.margins.portfolio(owner.account(), owner.currency());
            result.complete &= market.margins.isComplete(portfolio);
            result.requirement = market.margins.requirement(portfolio)
                    - market.additional.assessed(owner, Charges.Kind.UNCOVERED_RISK)
                    - market.additional.assessed(owner, Charges.Kind.DELIVERY_DEPOSIT);
            if (market.additional.of(owner).stale()) {
                missing.add("underlying-price");
            }
            if (!market.listings
                    .exchangeRates()
                    .rate(owner.currency(), currency)
                    .isFor(market.days.current())) {
                missing.add("fx " + ExchangeRates.pair(owner.currency(), currency));
                result.complete = false;
            }
        });
    }

    private void addPositions() {
        Positions positions = market.positions;
        Int2ObjectHashMap<Result> byRow = new Int2ObjectHashMap<>();
        List<Optional<StressMoves.Move>> moves = market.listings.series().all().stream()
                .map(series -> Optional.ofNullable(
                        series.expiresBy(market.days.lastClosed())
                                        || positions.rowsIn(series).findAny().isEmpty()
                                ? null
                                : market.stress.of(series)))
                .toList();
        positions.forEach(
                positions.ordered(positions.all().filter(position -> !positions.isFlat(position))), position -> {
                    Series series = positions.series(position);
                    Result result = byRow.get(positions.portfolio(position));
                    if (result == null) {
                        result = resultOf(Portfolio.margining(positions.account(position), series.currency()));
                        byRow.put(positions.portfolio(position), result);
                    }
                    StressMoves.Move move = moves.get(series.number()).orElse(null);
                    // A covered call needs no adjustment here: its COVER row offsets the short.
                    long contracts = positions.net(position);
                    add(result, series, contracts, move);
                    if (series.isOption() && series.hasValue()) {
                        addValue(
                                result,
                                BigDecimal.valueOf(contracts).multiply(BigDecimal.valueOf(series.settlementValue())));
                    }
                    listener.held(positions.account(position), series, contracts, false, move);
                });
    }

    /** The requirement has allowed for a holding's present value, so a close-out must count that value too. */
    private void addValue(Result result, BigDecimal value) {
        if (market.model.convention().stressesCloseOut()) {
            result.presentValue = result.presentValue.add(value);
        }
    }

    /**
     * Adds the losses on open stock obligations. Shares that are pledged for delivery bear no risk, so they are left
     * out.
     */
    private void addObligations() {
        market.obligations.all().stream().filter(Obligation::isOpen).forEach(obligation -> {
            Product product = obligation.series().product();
            StressMoves.Move move =
                    market.stress.of(product, product.underlying().price(), obligation.sharesAtRisk());
            Result result = resultOf(Portfolio.margining(obligation.account(), product.currency()));
            add(result, obligation.series(), 1, move);
            addValue(result, obligation.presentValue());
            listener.held(obligation.account(), obligation.series(), 1, true, move);
        });
    }

    private Result resultOf(Portfolio owner) {
        return results.computeIfAbsent(owner, key -> new Result());
    }

    private void add(Result result, Series series, long contracts, StressMoves.@Nullable Move move) {
        if (move != null) {
            result.up.add(-contracts, move.up());
            result.down.add(-contracts, move.down());
        } else if (contracts != 0) {
            result.complete = false;
            missing.add(series.product().id().text());
        }
    }

    public SortedMap<Portfolio, Result> results() {
        return Collections.unmodifiableSortedMap(results);
    }

    /**
     * Returns the products that are held without stress parameters, and the exchange rates that have not been given for
     * the current day.
     */
    List<String> missing() {
        return List.copyOf(missing);
    }

    /**
     * Returns each member's uncovered loss, keyed by member number. One portfolio's gain never offsets another's loss.
     */
    public SortedMap<Integer, Long> byMember(Way way) {
        SortedMap<Integer, Long> losses = new TreeMap<>();
        results.forEach((owner, result) -> losses.merge(
                owner.account().member().number(),
                inFundCurrency(result.uncovered(way), owner.currency()),
                ReserveFund::sum));
        return losses;
    }

    long inFundCurrency(long amount, Currency from) {
        return from.equals(currency)
                ? Math.min(amount, ReserveFund.LIMIT)
                : ReserveFund.capped(market.listings.exchangeRates().convert(amount, from, currency));
    }

    /** Returns the sum of the largest members' uncovered losses. The rulebook says how many members count. */
    long exposure(Way way) {
        return byMember(way).values().stream()
                .sorted(Comparator.reverseOrder())
                .limit(market.rulebook.get(Parameter.STRESS_MEMBERS))
                .reduce(0L, ReserveFund::sum);
    }

    /**
     * Returns each portfolio's uncovered-risk margin (TCH 502.03(3)). TCH's formula is not public. Novate takes the
     * larger of a member's uncovered losses, up or down, and charges the part above the threshold. The member's
     * portfolios share the charge in proportion to their uncovered losses.
     */
    Map<Portfolio, BigDecimal> marginBeyond(long threshold) {
        Map<Integer, Long> up = byMember(Way.UP);
        Map<Integer, Long> down = byMember(Way.DOWN);
        Map<Portfolio, BigDecimal> charges = new HashMap<>();
        results.forEach((owner, result) -> {
            int member = owner.account().member().number();
            long worse = Math.max(up.getOrDefault(member, 0L), down.getOrDefault(member, 0L));
            if (worse > threshold) {
                Way way = worse == up.getOrDefault(member, 0L) ? Way.UP : Way.DOWN;
                charges.put(owner, BigDecimal.valueOf(Exact.share(result.uncovered(way), worse - threshold, worse)));
            }
        });
        return charges;
    }
}
