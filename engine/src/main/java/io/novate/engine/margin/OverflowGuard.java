package io.novate.engine.margin;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Listings;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the market small enough that no margin sum can overflow. A trade is checked in a few steps before any state
 * changes, and is then added to the totals with unchecked arithmetic.
 *
 * <p>A contract's weight is the most that it could add to any sum. The sum of open interest times weight, over all
 * series, stays below a limit, and every portfolio is a part of the open interest. Offset, exercise and expiry only
 * lower the open interest, so they need no check.
 */
public final class OverflowGuard {
    /**
     * The limit in each currency, in minor units, on weighted open interest and also on the value of a day's trades.
     */
    private static final long MONEY_LIMIT = 2_000_000_000_000_000_000L;

    /** The limit in each margin class: 40 billion contracts. A contract with a delta above 1 counts as its delta. */
    private static final long DELTA_LIMIT = 40_000_000_000L * Fixed.ONE;

    private final long[] moneyUsed = new long[Currency.all().size()];
    private final long[] turnover = new long[Currency.all().size()];
    private final RiskModel model;
    private long[] deltaUsed = new long[0];
    private long[] openInterest = new long[0];

    /** Night volume by series. It counts as open interest until its day books it, even if it closes positions. */
    private long[] nightVolume = new long[0];

    private final long[] nightTurnover = new long[Currency.all().size()];

    public OverflowGuard(RiskModel model) {
        this.model = model;
    }

    /** Grows the arrays to fit the products and series that have been listed. */
    public void list(Listings listings) {
        if (listings.series().size() > openInterest.length) {
            openInterest = Arrays.copyOf(openInterest, 2 * listings.series().size());
            nightVolume = Arrays.copyOf(nightVolume, openInterest.length);
        }
        if (listings.products().size() > deltaUsed.length) {
            deltaUsed = Arrays.copyOf(deltaUsed, 2 * listings.products().size());
        }
    }

    public long openInterest(Series series) {
        return openInterest[series.number()];
    }

    private long guardedContracts(Series series) {
        return openInterest[series.number()] + nightVolume[series.number()];
    }

    /** Counts a night trade that has been checked. */
    public void addNight(Series series, long qty, long value) {
        nightVolume[series.number()] += qty;
        nightTurnover[series.currency().number()] += value;
        addWeight(model.of(series), qty);
    }

    public void clearNight(List<Series> listed) {
        listed.stream()
                .filter(series -> nightVolume[series.number()] != 0)
                .forEach(series -> addNight(series, -nightVolume[series.number()], 0));
        Arrays.fill(nightTurnover, 0);
    }

    /**
     * Rejects a trade that could exceed a limit. One side is booked before the other, so for a moment even a closing
     * trade may add its whole quantity to the open interest.
     */
    public void checkTrade(ContractRisk risk, long qty, long value) {
        check(
                risk.currency,
                Math.addExact(moneyUsed[risk.currencyNumber], Math.multiplyExact(qty, risk.moneyWeight)),
                Math.addExact(deltaUsed[risk.leader], Math.multiplyExact(qty, risk.deltaWeight)));
        checkTurnover(risk.currency, value);
    }

    /**
     * Rejects a what-if query whose weights exceed a tenth of the limits. That much always fits on top of a full
     * market, so the check need not read other members' positions and reveals nothing about them.
     */
    public static void checkQuestion(Currency currency, long money, long delta) {
        check(currency, Math.multiplyExact(money, 10), Math.multiplyExact(delta, 10));
    }

    public void checkTurnover(Currency currency, long value) {
        if (Math.absExact(value) > MONEY_LIMIT - turnover[currency.number()] - nightTurnover[currency.number()]) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW, "the value of a day's trades is limited to " + currency.text(MONEY_LIMIT));
        }
    }

    /** Rejects new risk figures for some series if their weights would exceed a limit. */
    public void checkWeights(List<Series> changed, List<ContractRisk> risks) {
        Map<Currency, Long> money = new HashMap<>();
        Map<Integer, Long> delta = new HashMap<>();
        for (Series series : changed) {
            ContractRisk old = model.of(series);
            money.merge(series.currency(), -guardedContracts(series) * old.moneyWeight, Long::sum);
            delta.merge(old.leader, -guardedContracts(series) * old.deltaWeight, Long::sum);
        }
        for (int i = 0; i < changed.size(); i++) {
            Currency currency = changed.get(i).currency();
            long contracts = guardedContracts(changed.get(i));
            ContractRisk risk = risks.get(i);
            long moneyRise = money.merge(currency, Math.multiplyExact(contracts, risk.moneyWeight), Math::addExact);
            long deltaRise = delta.merge(risk.leader, Math.multiplyExact(contracts, risk.deltaWeight), Math::addExact);
            check(
                    currency,
                    Math.addExact(moneyUsed[currency.number()], moneyRise),
                    Math.addExact(deltaUsed[risk.leader], deltaRise));
        }
    }

    private static void check(Currency currency, long money, long delta) {
        if (delta > DELTA_LIMIT) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW,
                    "a product's open interest is limited to " + DELTA_LIMIT / Fixed.ONE + " contracts");
        }
        if (money > MONEY_LIMIT) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW,
                    "the value and risk of all open contracts is limited to " + currency.text(MONEY_LIMIT));
        }
    }

    public void addLongs(Series series, long contracts) {
        addLongs(series.number(), model.of(series), contracts);
    }

    /** Counts a trade that has been checked. */
    public void addTrade(int series, ContractRisk risk, long opened, long value) {
        addLongs(series, risk, opened);
        turnover[risk.currencyNumber] += Math.abs(value);
    }

    private void addLongs(int series, ContractRisk risk, long contracts) {
        openInterest[series] += contracts;
        addWeight(risk, contracts);
    }

    private void addWeight(ContractRisk risk, long contracts) {
        moneyUsed[risk.currencyNumber] += contracts * risk.moneyWeight;
        deltaUsed[risk.leader] += contracts * risk.deltaWeight;
    }

    public void addTurnover(Currency currency, long value) {
        turnover[currency.number()] += Math.abs(value);
    }

    /** Installs a series' new risk figures in the risk model, and updates the weighted totals. */
    public void reweigh(Series series, ContractRisk risk) {
        long contracts = guardedContracts(series);
        addWeight(model.of(series), -contracts);
        model.set(series, risk);
        addWeight(risk, contracts);
    }

    public void clearTurnover() {
        Arrays.fill(turnover, 0);
    }

    public void clearOpenInterest() {
        Arrays.fill(moneyUsed, 0);
        Arrays.fill(deltaUsed, 0);
        Arrays.fill(openInterest, 0);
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
