package io.novate.engine.handlers.options;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.ExerciseSettledEncoder;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.SplitMix64;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.handlers.positions.OffsetHandler;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.options.Assignment;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.stock.Obligations;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The exercises and assignments of one close. The constructor calculates them, and nothing changes until {@link
 * #settle}.
 */
public final class ExerciseRun {
    private final Market market;
    private final Positions positions;
    private final int today;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final List<Runnable> records = new ArrayList<>();

    private record Outcome(int position, long exercised, long assigned, long amount, List<Obligations.Terms> stock) {}

    public ExerciseRun(Market market, long seed) {
        this.market = market;
        this.positions = market.positions;
        this.today = market.days.today();
        SplitMix64 random = new SplitMix64(seed);
        for (Series series : due(market)) {
            plan(series, random);
        }
    }

    /** Returns the option series that this close may exercise, and for which it therefore needs an underlying price. */
    public static List<Series> due(Market market) {
        BitSet requested = market.notices.requestedSeries();
        return market.listings.series().all().stream()
                .filter(series -> series.isOption() && market.overflowGuard.openInterest(series) > 0)
                .filter(series -> series.expiresBy(market.days.today()) || requested.get(series.number()))
                .toList();
    }

    private void plan(Series series, SplitMix64 random) {
        long underlying = series.underlyingPrice().price();
        List<Integer> holders = positions
                .holders(series)
                .boxed()
                .sorted(Comparator.comparingInt(
                        position -> positions.account(position).number()))
                .toList();
        boolean automatic = isAutomatic(market, series);
        long[] exercised = holders.stream()
                .mapToLong(position -> exercised(position, series, automatic))
                .toArray();
        long[] assigned = Assignment.draw(
                holders.stream()
                        .mapToLong(this::assignable)
                        .filter(qty -> qty > 0)
                        .toArray(),
                Arrays.stream(exercised).sum(),
                random);
        long perContract = exerciseValue(series, underlying);
        int writer = 0;
        for (int i = 0; i < exercised.length; i++) {
            long taken = assignable(holders.get(i)) > 0 ? assigned[writer++] : 0;
            planRecord(holders.get(i), exercised[i], taken);
            if (exercised[i] > 0 || taken > 0) {
                long amount = Math.multiplyExact(exercised[i] - taken, perContract);
                outcomes.add(new Outcome(
                        holders.get(i), exercised[i], taken, amount, stockObligations(series, exercised[i], taken)));
            }
        }
    }

    private void planRecord(int position, long exercised, long assigned) {
        Account account = positions.account(position);
        Series series = positions.series(position);
        if (!positions.isFlat(position)) {
            Step step = new Step.Exercised(account, assignable(position), exercised, assigned);
            records.add(() -> market.history.add(series, step));
        }
    }

    /** Adds the run to the history of positions, so that a trade can be cancelled after it. */
    public void record() {
        records.forEach(Runnable::run);
    }

    /** Whether a series expires today far enough in the money to be exercised without a request. */
    public static boolean isAutomatic(Market market, Series series) {
        return series.expiresBy(market.days.today())
                && isAboveThreshold(
                        market.rulebook, series, series.underlyingPrice().price());
    }

    /**
     * Returns the stock obligations from a position's exercises and from its assignments. The two are not netted,
     * because in one account they may belong to different clients (TCH 405.01).
     */
    private static List<Obligations.Terms> stockObligations(Series series, long exercised, long assigned) {
        return LongStream.of(exercised, -assigned)
                .filter(qty -> qty != 0 && series.product().isPhysical())
                .mapToObj(qty -> Obligations.Terms.of(series, isCall(series) ? qty : -qty))
                .toList();
    }

    /**
     * Returns how many of a position's longs are exercised. A request lapses for contracts that were sold or offset
     * after it was made.
     */
    private long exercised(int position, Series series, boolean automatic) {
        Account account = positions.account(position);
        long held = positions.longQty(position) - OffsetHandler.automatic(market, position);
        long requested = requested(market, position);
        return automatic ? Math.max(requested, held - market.notices.total(account, series, Kind.DENIAL)) : requested;
    }

    private long assignable(int position) {
        return positions.shortQty(position) - OffsetHandler.automatic(market, position);
    }

    /** Returns what one long contract was paid at expiry if its holder gave no notice. */
    public static long automaticValue(Rulebook rules, Series series, long underlying) {
        return isAboveThreshold(rules, series, underlying) ? exerciseValue(series, underlying) : 0;
    }

    private static boolean isAboveThreshold(Rulebook rules, Series series, long underlying) {
        BigDecimal strike = Fixed.decimal(series.terms().strike());
        BigDecimal rise = Fixed.decimal(underlying).subtract(strike);
        return rules.exercisesAutomatically(isCall(series) ? rise : rise.negate(), strike);
    }

    /**
     * Returns the cash that one exercised contract pays (TCH 405.04(2)). For a stock option, only the fraction of a
     * share is paid in cash. The value is negative if the option is out of the money, and its holder then pays.
     */
    public static long exerciseValue(Series series, long underlying) {
        Product product = series.product();
        long rise = Math.subtractExact(
                product.value(underlying, series.cashSize()),
                product.value(series.terms().strike(), series.cashSize()));
        return isCall(series) ? rise : Math.negateExact(rise);
    }

    private static boolean isCall(Series series) {
        return series.terms().kind() == SeriesKind.CALL;
    }

    /** Adds the exercise values to the day's cash. */
    public void addTo(DayCash cash) {
        for (Outcome outcome : outcomes) {
            cash.add(outcome.position, CashKind.EXERCISE, outcome.amount);
        }
    }

    /**
     * Removes the exercised and assigned contracts, creates their stock obligations, and tells each holder and writer.
     */
    public void settle(Command command) {
        ExerciseSettledEncoder settled = new ExerciseSettledEncoder();
        Map<Series, Long> open = new HashMap<>();
        outcomes.forEach(outcome ->
                open.computeIfAbsent(positions.series(outcome.position), market.overflowGuard::openInterest));
        for (Outcome outcome : outcomes) {
            market.positionUpdater.change(outcome.position, -outcome.exercised, -outcome.assigned, 0);
            Account account = positions.account(outcome.position);
            Series series = positions.series(outcome.position);
            account.member()
                    .beginEvent(command, settled)
                    .date(today)
                    .account(account.id().text())
                    .series(series.id().text())
                    .exercised(outcome.exercised)
                    .assigned(outcome.assigned)
                    .currency(series.currency().code())
                    .longQty(positions.longQty(outcome.position))
                    .shortQty(positions.shortQty(outcome.position));
            Decimals.write(Fixed.decimal(series.underlyingPrice().price()), settled.underlying());
            series.currency().put(outcome.amount, settled.amount());
            settled.side(account.side()).atExpiry(Command.yesNo(series.expiresBy(today)));
            Fixed.put(
                    series.settlement().price(),
                    settled.openInterest(open.getOrDefault(series, 0L)).price());
            outcome.stock.forEach(terms -> market.obligations.add(command, account, series, terms));
        }
    }

    /** How many of a position's longs the close would exercise on request. */
    public static long requested(Market market, int position) {
        Positions positions = market.positions;
        return Math.min(
                positions.longQty(position) - OffsetHandler.automatic(market, position),
                market.notices.total(positions.account(position), positions.series(position), Kind.REQUEST));
    }
}
