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
    private final int month;
    private Quote settlement = Quote.NONE;
    private long settlementValue;
    private @Nullable RiskArray ownArray;
    private int lastTraded = BusinessDays.NONE;

    /** What was listed. A future's strike is 0, and is not used. */
    public record Terms(Product product, SeriesKind kind, int expiry, long strike) {}

    Series(int number, Id id, Terms terms) {
        this.number = number;
        this.id = id;
        this.terms = terms;
        month = BusinessDays.month(terms.expiry);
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

    /** The calendar month of expiry. */
    public int month() {
        return month;
    }

    /** Whether the close of this day settles the series for good. An expiry may fall on a day that never opens. */
    public boolean expiresBy(int date) {
        return terms.expiry <= date;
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
        settlementValue = product().value(quote.price());
    }

    /** One contract's value at the latest settlement price, which the caller has checked is known. */
    public long settlementValue() {
        return settlementValue;
    }

    /** The array in force, or null if there is none yet. */
    public @Nullable RiskArray riskArray() {
        return riskArray(product().rates());
    }

    /** The array that would be in force under some rates. */
    public @Nullable RiskArray riskArray(MarginRates rates) {
        return ownArray != null || isOption() ? ownArray : rates.futures();
    }

    public void overrideRiskArray(RiskArray array) {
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
        out.number(lastTraded).flag(ownArray != null);
        if (ownArray != null) {
            out.numbers(ownArray.losses()).number(ownArray.delta());
        }
    }

    void readMarketData(StateReader in) {
        settlement(Quote.read(in));
        lastTraded = in.smallNumber();
        ownArray = in.flag() ? new RiskArray(in.numbers(), in.number()) : null;
    }
}
