package io.novate.engine.collateral;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.products.Quote;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A security, or a foreign currency, that is accepted as collateral (TCH 503.03). It is immutable.
 *
 * @param currency the currency of a security's price, or the foreign currency itself
 * @param covers the one currency whose margin it counts towards
 * @param maxUnits the concentration limit: how much of it counts in one collateral account
 * @param swapFrom the first day on which the asset does not count, because of a corporate event
 * @param swapTo the last day on which it does not count
 */
public record Asset(
        String id,
        boolean isCash,
        Currency currency,
        Currency covers,
        long haircut,
        long maxUnits,
        Quote price,
        int swapFrom,
        int swapTo) {
    /** The number of decimals in a quantity. Securities are counted in whole units, and cash in minor units. */
    public int decimals() {
        return isCash ? currency.decimals() : 0;
    }

    public BigDecimal amount(long units) {
        return BigDecimal.valueOf(units, decimals());
    }

    public Asset priced(Quote quote) {
        return new Asset(id, isCash, currency, covers, haircut, maxUnits, quote, swapFrom, swapTo);
    }

    public Asset limitedTo(long units) {
        return new Asset(id, isCash, currency, covers, haircut, units, price, swapFrom, swapTo);
    }

    public Asset swapped(int from, int to) {
        return new Asset(id, isCash, currency, covers, haircut, maxUnits, price, from, to);
    }

    boolean isSuspendedOn(int date) {
        return swapFrom != BusinessDays.NONE && swapFrom <= date && date <= swapTo;
    }

    /** What some units are worth in the currency that they cover, before the haircut. */
    public BigDecimal marketValue(long units, ExchangeRates rates) {
        return amount(units)
                .multiply(isCash ? BigDecimal.ONE : Fixed.decimal(price.price()))
                .multiply(Fixed.decimal(rates.rate(currency, covers).price()));
    }

    /**
     * Returns what some units are worth after the haircut, in minor units of the currency that they cover. It rounds
     * down, so that collateral is never overvalued.
     */
    public long value(long units, ExchangeRates rates) {
        return exactValue(units, rates).longValueExact();
    }

    /** Works like {@link #value}, but returns a decimal, which cannot overflow. */
    public BigDecimal exactValue(long units, ExchangeRates rates) {
        return unrounded(units, rates).setScale(0, RoundingMode.DOWN);
    }

    private BigDecimal unrounded(long units, ExchangeRates rates) {
        return marketValue(units, rates)
                .multiply(Fixed.decimal(Fixed.ONE - haircut))
                .movePointRight(covers.decimals());
    }

    /**
     * Returns the fewest units that are worth an amount after the haircut, or all the units held if they are not
     * enough. Returns 0 if the holding is worthless.
     */
    public long unitsToRaise(long amount, long held, ExchangeRates rates) {
        if (amount <= 0 || exactValue(held, rates).signum() == 0) {
            return 0;
        }
        BigDecimal wanted = BigDecimal.valueOf(amount);
        return unrounded(held, rates).compareTo(wanted) <= 0
                ? held
                : wanted.divide(unrounded(1, rates), 0, RoundingMode.UP).longValueExact();
    }

    /** Rejects the command if the asset's price or exchange rate is missing, or is older than the last closed day. */
    public void checkFresh(ExchangeRates rates, BusinessDays days) {
        if (!isCash) {
            price.checkFresh("security-price for " + id, days);
        }
        rates.checkFresh(currency, covers, days);
    }

    public void checkCanBeLodged(ExchangeRates rates, BusinessDays days) {
        if (swapTo >= days.current() && swapTo != BusinessDays.NONE) {
            throw new CommandRejectedException(
                    Reason.SWAP_REQUIRED, id + " is not taken until after " + BusinessDays.text(swapTo));
        }
        checkFresh(rates, days);
    }

    void write(StateWriter out) {
        out.text(id)
                .flag(isCash)
                .text(currency.code())
                .text(covers.code())
                .number(haircut)
                .number(maxUnits);
        price.write(out);
        out.number(swapFrom).number(swapTo);
    }

    static Asset read(StateReader in) {
        return new Asset(
                in.text(),
                in.flag(),
                Currency.of(in.text()),
                Currency.of(in.text()),
                in.number(),
                in.number(),
                Quote.read(in),
                in.smallNumber(),
                in.smallNumber());
    }
}
