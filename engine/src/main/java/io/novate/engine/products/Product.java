package io.novate.engine.products;

import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import java.math.BigInteger;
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

    /** Minor units for each unit of price, as a fraction in its lowest terms. It is 0 until there is a rate. */
    private long valueNumerator;

    private long valueDenominator = 1;

    /** The contract's specification, which does not change. Prices are in the quote currency, and cash in the other. */
    public record Terms(
            Currency currency, Currency quoteCurrency, long multiplier, long tick, ExerciseStyle exercise) {}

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

    public Quote exchangeRate(ExchangeRates exchangeRates) {
        return exchangeRates.rate(terms.quoteCurrency, terms.currency);
    }

    /** Values contracts at the latest exchange rate from now on. Throws, and changes nothing, if that overflows. */
    public void convertAt(ExchangeRates exchangeRates) {
        BigInteger numerator = BigInteger.valueOf(terms.multiplier)
                .multiply(BigInteger.valueOf(exchangeRate(exchangeRates).price()));
        BigInteger denominator = BigInteger.TEN.pow(
                2 * Fixed.DECIMALS + MULTIPLIER_DECIMALS - currency().decimals());
        BigInteger common = numerator.gcd(denominator);
        long lowestNumerator = numerator.divide(common).longValueExact();
        valueDenominator = denominator.divide(common).longValueExact();
        valueNumerator = lowestNumerator;
    }

    /** False for a foreign quote with no rate yet, whose values all come out as zero and must not be used. */
    public boolean canBeValued() {
        return valueNumerator != 0;
    }

    /**
     * The value of one contract at a price, in minor units: 900.5 points at THB 200 a point is THB 180,100.00. Rounding
     * one contract, and multiplying afterwards, keeps the whole market's sum at exactly zero.
     */
    public long value(long price) {
        return Exact.multiplyDivide(price, valueNumerator, valueDenominator);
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

    /** What the product's options are exercised against. */
    public Quote underlying() {
        return underlying;
    }

    public void underlying(Quote quote) {
        underlying = quote;
    }

    /** The clearing fee for each contract, from each side. */
    public long fee() {
        return fee;
    }

    public void fee(long amount) {
        fee = amount;
    }
}
