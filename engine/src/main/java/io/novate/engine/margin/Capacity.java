package io.novate.engine.margin;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.products.Currency;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the market small enough that no margin sum can overflow, which lets a trade be checked in a few steps before
 * anything is written.
 *
 * <p>A contract's weight is the most that it could add to any sum. Open interest times weight, over all series, stays
 * below a limit, and every portfolio is a part of the open interest. Offset, exercise and expiry only lower it, so they
 * need no check.
 */
public final class Capacity {
    /** In minor units, for each currency: for open interest by weight, and again for the value of a day's trades. */
    private static final long MONEY_LIMIT = 2_000_000_000_000_000_000L;

    /** For each product: 40 billion contracts, where a delta above 1 counts as that many. */
    private static final long DELTA_LIMIT = 40_000_000_000L * Fixed.ONE;

    private final long[] moneyUsed = new long[Currency.all().size()];
    private final long[] turnover = new long[Currency.all().size()];
    private long[] deltaUsed = new long[0];
    private Load[] loads = new Load[0];

    /** A series' open interest, and the weight of each contract. */
    private static final class Load {
        private long contracts;
        private Weight weight = new Weight(0, 0);
    }

    /** The most that one contract could add to a sum of money, and to a sum of deltas. */
    record Weight(long money, long delta) {
        static Weight of(@Nullable RiskArray array, MarginRates rates, long value) {
            long loss = array == null ? 0 : Math.max(array.worstLong(), array.worstShort());
            long delta = Math.max(Fixed.ONE, array == null ? 0 : Math.abs(array.delta()));
            long charges = Math.addExact(
                    Exact.multiplyDivide(delta, rates.interMonth(), Fixed.ONE), rates.shortOptionMinimum());
            return new Weight(Math.addExact(Math.addExact(loss, charges), Math.absExact(value)), delta);
        }
    }

    public long openInterest(Series series) {
        return loads[series.number()].contracts;
    }

    /**
     * Checks that there is room for a trade.
     *
     * @param opened by how much the open interest would rise
     * @param value the trade's whole value
     */
    public void checkTrade(Series series, long qty, long opened, long value) {
        Weight weight = loads[series.number()].weight;
        // The buyer's side is booked before the seller's, so the whole quantity must fit for a moment.
        check(series.product(), Math.multiplyExact(qty, weight.money), Math.multiplyExact(qty, weight.delta));
        checkRise(series.product(), opened * weight.money, opened * weight.delta);
        if (Math.absExact(value) > MONEY_LIMIT - turnover[series.currency().number()]) {
            throw new Refusal(
                    Reason.OVERFLOW,
                    "the value of a day's trades is limited to "
                            + series.currency().text(MONEY_LIMIT));
        }
    }

    /** Checks that there is room for some of a product's series to take new weights. */
    void checkWeights(Product product, List<Series> changed, Function<Series, Weight> newWeight) {
        long money = 0;
        long delta = 0;
        for (Series series : changed) {
            Load load = loads[series.number()];
            Weight weight = newWeight.apply(series);
            money = Math.addExact(money, Math.multiplyExact(load.contracts, weight.money - load.weight.money));
            delta = Math.addExact(delta, Math.multiplyExact(load.contracts, weight.delta - load.weight.delta));
        }
        checkRise(product, money, delta);
    }

    private void checkRise(Product product, long money, long delta) {
        check(
                product,
                Math.addExact(moneyUsed[product.currency().number()], money),
                Math.addExact(deltaUsed[product.number()], delta));
    }

    private static void check(Product product, long money, long delta) {
        if (delta > DELTA_LIMIT) {
            throw new Refusal(
                    Reason.OVERFLOW,
                    "a product's open interest is limited to " + DELTA_LIMIT / Fixed.ONE + " contracts");
        }
        if (money > MONEY_LIMIT) {
            throw new Refusal(
                    Reason.OVERFLOW,
                    "the value and risk of all open contracts is limited to "
                            + product.currency().text(MONEY_LIMIT));
        }
    }

    public void addLongs(Series series, long contracts) {
        Load load = loads[series.number()];
        load.contracts += contracts;
        moneyUsed[series.currency().number()] += contracts * load.weight.money;
        deltaUsed[series.product().number()] += contracts * load.weight.delta;
    }

    public void addTurnover(Series series, long value) {
        turnover[series.currency().number()] += Math.abs(value);
    }

    /** Takes note of a series that is new, or whose price or risk parameters have changed. */
    public void reweigh(Series series) {
        if (series.number() >= loads.length) {
            int known = loads.length;
            loads = Arrays.copyOf(loads, 2 * series.number() + 1);
            for (int i = known; i < loads.length; i++) {
                loads[i] = new Load();
            }
        }
        if (series.product().number() >= deltaUsed.length) {
            deltaUsed = Arrays.copyOf(deltaUsed, 2 * series.product().number() + 1);
        }
        long contracts = openInterest(series);
        addLongs(series, -contracts);
        loads[series.number()].weight =
                Weight.of(series.riskArray(), series.product().rates(), series.settlementValue());
        addLongs(series, contracts);
    }

    public void clearTurnover() {
        Arrays.fill(turnover, 0);
    }

    public void clearOpenInterest() {
        Arrays.fill(moneyUsed, 0);
        Arrays.fill(deltaUsed, 0);
        for (Load load : loads) {
            load.contracts = 0;
        }
    }

    public void write(StateWriter out) {
        out.each(
                Currency.all().stream()
                        .filter(used -> turnover[used.number()] != 0)
                        .toList(),
                currency -> out.text(currency.code()).number(turnover[currency.number()]));
    }

    public void read(StateReader in) {
        in.each(() -> turnover[Currency.of(in.text()).number()] = in.number());
    }
}
