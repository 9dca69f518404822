package io.novate.engine.products;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.SortedMap;
import java.util.TreeMap;

/** The latest rate between each pair of currencies. A rate is used only as it was given, never inverted. */
public final class ExchangeRates {
    private static final Quote PAR = new Quote(Fixed.ONE, Integer.MAX_VALUE);

    private final SortedMap<String, Quote> rates = new TreeMap<>();

    /** Returns the latest rate, or {@link Quote#NONE}. A currency's rate to itself is 1, and is never stale. */
    public Quote rate(Currency from, Currency to) {
        return from.equals(to) ? PAR : rates.getOrDefault(pair(from, to), Quote.NONE);
    }

    public void checkFresh(Currency from, Currency to, BusinessDays days) {
        rate(from, to).checkFresh("fx from " + pair(from, to), days);
    }

    /**
     * Converts minor units of one currency to minor units of another, rounded half away from zero. The caller must
     * check that there is a rate, because without one the result is zero.
     */
    public BigDecimal convert(long amount, Currency from, Currency to) {
        return from.amount(amount)
                .multiply(Fixed.decimal(rate(from, to).price()))
                .movePointRight(to.decimals())
                .setScale(0, RoundingMode.HALF_UP);
    }

    /** Sets a rate. {@link Quote#NONE} removes it. */
    public void set(Currency from, Currency to, Quote rate) {
        rates.compute(pair(from, to), (pair, old) -> rate.isKnown() ? rate : null);
    }

    public static String pair(Currency from, Currency to) {
        return from.code() + " to " + to.code();
    }

    public void write(StateWriter out) {
        out.each(rates.entrySet(), rate -> rate.getValue().write(out.text(rate.getKey())));
    }

    public void read(StateReader in) {
        in.each(() -> rates.put(in.text(), Quote.read(in)));
    }
}
