package io.novate.engine.products;

import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Futures and options on one underlying, which are margined together. */
public final class Product {
    public static final int MULTIPLIER_DECIMALS = 4;

    private final int number;
    private final Id id;
    private final Terms terms;
    private final long valueDivisor;
    private final List<Series> series = new ArrayList<>();
    private MarginRates rates = MarginRates.NOT_SET;
    private Quote underlying = Quote.NONE;

    /** The contract's specification, which does not change. */
    public record Terms(Currency currency, long multiplier, long tick, ExerciseStyle exercise) {}

    Product(int number, Id id, Terms terms) {
        this.number = number;
        this.id = id;
        this.terms = terms;
        valueDivisor = Exact.powerOfTen(Fixed.DECIMALS + MULTIPLIER_DECIMALS - terms.currency.decimals());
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

    /**
     * The value of one contract at a price, in minor units: 900.5 points at THB 200 a point is THB 180,100.00. Rounding
     * one contract, and multiplying afterwards, keeps the whole market's sum at exactly zero.
     */
    public long value(long price) {
        return Exact.multiplyDivide(price, terms.multiplier, valueDivisor);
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
}
