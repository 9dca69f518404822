package io.novate.engine.products;

import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Futures and options on one underlying. */
public final class Product {
    public static final int MULTIPLIER_DECIMALS = 4;

    private final int number;
    private final Id id;
    private final Terms terms;
    private final List<Series> series = new ArrayList<>();
    private MarginRates rates = MarginRates.NOT_SET;
    private Quote underlying = Quote.NONE;
    private long fee;

    /** The exchange rate from the quote currency to the settlement currency, or 0 until there is one. */
    private long exchangeRate;

    /**
     * The contract's specification, which does not change. Prices are in {@code quoteCurrency}, and cash is paid in
     * {@code currency}.
     *
     * @param deliveryUnit how many contracts are delivered together, or 0 if the product is settled in cash
     * @param security the security that the product's options deliver, if they are settled by delivery
     */
    public record Terms(
            Currency currency,
            Currency quoteCurrency,
            long multiplier,
            long tick,
            ExerciseStyle exercise,
            long deliveryUnit,
            String security) {}

    Product(int number, Id id, Terms terms, ExchangeRates rates) {
        this.number = number;
        this.id = id;
        this.terms = terms;
        convertAt(rates);
    }

    public int number() {
        return number;
    }

    public Id id() {
        return id;
    }

    public Terms terms() {
        return terms;
    }

    public Currency currency() {
        return terms.currency;
    }

    public boolean isPhysical() {
        return terms.deliveryUnit > 0;
    }

    /** Returns the unrounded value of some units of the underlying at a price, in the settlement currency. */
    public BigDecimal worth(long price, BigDecimal units) {
        return Fixed.decimal(price).multiply(units).multiply(Fixed.decimal(exchangeRate));
    }

    public Quote exchangeRate(ExchangeRates exchangeRates) {
        return exchangeRates.rate(terms.quoteCurrency, terms.currency);
    }

    /** Values contracts at the latest exchange rate from now on. */
    public void convertAt(ExchangeRates exchangeRates) {
        exchangeRate = exchangeRate(exchangeRates).price();

        series.forEach(listed -> listed.terms(listed.terms()));
    }

    /**
     * Whether contracts can be valued. A product that is quoted in another currency cannot be until there is an
     * exchange rate. Until then all its values are zero and must not be used.
     */
    public boolean canBeValued() {
        return exchangeRate != 0;
    }

    PointValue pointValue(long size) {
        return PointValue.of(size, exchangeRate, currency());
    }

    /** Works like {@link Series#value} for a contract of any size. It allocates, so keep it off the trade path. */
    public long value(long price, long size) {
        return pointValue(size).times(price);
    }

    /** Values one contract at an earlier day's exchange rate. */
    public long value(long price, long size, long rate) {
        return PointValue.of(size, rate, currency()).times(price);
    }

    public int tickDecimals() {
        return Fixed.decimal(terms.tick).scale();
    }

    public List<Series> series() {
        return Collections.unmodifiableList(series);
    }

    void list(Series added) {
        series.add(added);
    }

    public MarginRates rates() {
        return rates;
    }

    public void rates(MarginRates replacement) {
        rates = replacement;
    }

    /** The price of the underlying, which the product's options are exercised against. */
    public Quote underlying() {
        return underlying;
    }

    public void underlying(Quote quote) {
        underlying = quote;
    }

    /** The clearing fee that each side of a trade pays for each contract, in minor units. */
    public long fee() {
        return fee;
    }

    public void fee(long amount) {
        fee = amount;
    }

    @Override
    public String toString() {
        return id.text();
    }
}
