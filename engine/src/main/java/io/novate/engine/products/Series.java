package io.novate.engine.products;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Id;
import io.novate.engine.base.Refusal;
import io.novate.engine.days.BusinessDays;
import org.jspecify.annotations.Nullable;

/** One future or option, with its latest price and risk array. */
public final class Series {
    private final int number;
    private final Id id;
    private final Terms terms;
    private Quote settlement = Quote.NONE;
    private Quote lastClose = Quote.NONE;
    private Quote deferredCharge = Quote.NONE;
    private @Nullable RiskArray ownArray;
    private int lastTraded = BusinessDays.NONE;

    /**
     * What was listed. A future's strike is 0, and is not used.
     *
     * @param expiry the last trading day
     * @param closeOut the day it is settled for good, which TCH 405.03 allows to be later
     * @param period the date that places it in a month and a tier: for an option on a future, that future's expiry
     */
    public record Terms(Product product, SeriesKind kind, int expiry, long strike, int closeOut, int period) {}

    Series(int number, Id id, Terms terms) {
        this.number = number;
        this.id = id;
        this.terms = terms;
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

    public Product product() {
        return terms.product;
    }

    public Currency currency() {
        return terms.product.currency();
    }

    public boolean isOption() {
        return terms.kind != SeriesKind.FUTURE;
    }

    /** Whether the close of this day settles the series for good. That date may be one that never opens. */
    public boolean expiresBy(int date) {
        return terms.closeOut <= date;
    }

    public Refusal expired() {
        return new Refusal(Reason.SERIES_EXPIRED, id + " expired on " + BusinessDays.text(terms.expiry));
    }

    /** The latest settlement price. */
    public Quote settlement() {
        return settlement;
    }

    public void settlement(Quote quote) {
        settlement = quote;
    }

    public boolean hasValue() {
        return settlement.isKnown() && product().canBeValued();
    }

    /** One contract's value at the latest price and rate, if {@link #hasValue}. */
    public long settlementValue() {
        return product().value(settlement.price());
    }

    /** The price that positions were brought forward at. */
    public Quote lastClose() {
        return lastClose;
    }

    public void close() {
        lastClose = settlement;
    }

    /** The daily rate that longs pay shorts, or shorts pay longs if it is negative. It holds for its own day only. */
    public Quote deferredCharge() {
        return deferredCharge;
    }

    public void deferredCharge(Quote rate) {
        deferredCharge = rate;
    }

    /** The array in force, or null if there is none yet. */
    public @Nullable RiskArray riskArray() {
        return ownArray != null || isOption() ? ownArray : product().rates().futures();
    }

    public @Nullable RiskArray ownArray() {
        return ownArray;
    }

    public void ownArray(@Nullable RiskArray array) {
        ownArray = array;
    }

    public boolean wasTradedOn(int date) {
        return lastTraded == date;
    }

    public void tradedOn(int date) {
        lastTraded = date;
    }

    void writeMarketData(StateWriter out) {
        settlement.write(out);
        lastClose.write(out);
        deferredCharge.write(out);
        out.number(lastTraded).flag(ownArray != null);
        if (ownArray != null) {
            out.numbers(ownArray.losses()).number(ownArray.delta());
        }
    }

    void readMarketData(StateReader in) {
        settlement = Quote.read(in);
        lastClose = Quote.read(in);
        deferredCharge = Quote.read(in);
        lastTraded = in.smallNumber();
        ownArray = in.flag() ? new RiskArray(in.numbers(), in.number()) : null;
    }
}
