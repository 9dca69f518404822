package io.novate.engine.products;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import io.novate.engine.days.BusinessDays;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One future or option, with its latest price and risk array. */
public final class Series {
    private static final long UNVALUED_LIMIT = 100_000_000_000L;

    private final int number;
    private final List<Former> former = new ArrayList<>();
    private Id id;
    private Terms terms;
    private PointValue pointValue;
    private Quote exercisedAt = Quote.NONE;
    private Quote settlement = Quote.NONE;
    private Quote lastClose = Quote.NONE;
    private Quote deferredCharge = Quote.NONE;
    private @Nullable RiskArray ownArray;
    private int lastTraded = BusinessDays.NONE;

    /**
     * The terms of a series. A future's strike is 0, and is not used.
     *
     * @param expiry the last trading day
     * @param closeOut the day of final settlement, which TCH 405.03 allows to be after the last trading day
     * @param underlying the future that an option is on, if it is on one
     * @param size the contract size, which is the product's multiplier unless a corporate action has adjusted it
     */
    public record Terms(
            Product product,
            SeriesKind kind,
            int expiry,
            long strike,
            int closeOut,
            @Nullable Series underlying,
            long size) {
        /** The date that decides the series' month and tier. An option on a future uses the future's expiry. */
        public int period() {
            return underlying == null ? expiry : underlying.terms.expiry;
        }

        public Terms adjusted(long newStrike, long newSize) {
            return new Terms(product, kind, expiry, newStrike, closeOut, underlying, newSize);
        }
    }

    /** The id and size that the series had before a corporate action, which followed the close of {@code until}. */
    private record Former(int until, String id, long size) {}

    Series(int number, Id id, Terms terms) {
        this.number = number;
        this.id = id;
        this.terms = terms;
        pointValue = terms.product.pointValue(terms.size);
    }

    public void terms(Terms changed) {
        terms = changed;
        pointValue = changed.product.pointValue(changed.size);
    }

    /** Gives the series a new id, and keeps its old id and size so that earlier trades can be recognised and valued. */
    public void supersede(int until, long oldSize, Id newId) {
        former.add(new Former(until, id.text(), oldSize));
        id = newId;
    }

    public long sizeOn(int date) {
        return formerOn(date).map(Former::size).orElse(terms.size);
    }

    public String idOn(int date) {
        return formerOn(date).map(Former::id).orElse(id.text());
    }

    /** Whether a corporate action has adjusted the series since the close of a date. */
    public boolean wasAdjustedAfter(int date) {
        return formerOn(date).isPresent();
    }

    /** Whether the series had an id until a corporate action before the close of a date. */
    public boolean wasRenamedBefore(int date, String oldId) {
        return former.stream().anyMatch(earlier -> earlier.until < date && earlier.id.equals(oldId));
    }

    private Optional<Former> formerOn(int date) {
        return former.stream().filter(earlier -> date <= earlier.until).findFirst();
    }

    /**
     * The value of one contract at a price, in minor units: 900.5 points at THB 200 a point is THB 180,100.00. Rounding
     * one contract, and multiplying afterwards, keeps the whole market's sum at exactly zero.
     */
    public long value(long price) {
        return pointValue.times(price);
    }

    /**
     * Limits the value of a trade that has no exchange rate yet, so that valuing it cannot overflow when the rate
     * arrives.
     */
    public void checkUnvalued(long qty, long price) {
        long each = Exact.share(
                Math.abs(price), terms.size, Exact.powerOfTen(Fixed.DECIMALS + Product.MULTIPLIER_DECIMALS));
        if (Math.multiplyExact(qty, each) > UNVALUED_LIMIT) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW, "until there is an fx rate, a trade's value is limited to " + UNVALUED_LIMIT);
        }
    }

    /**
     * Returns the price that the option is exercised against: its future's price if it is on a future, or else the
     * product's underlying price.
     */
    public Quote underlyingPrice() {
        return terms.underlying == null ? product().underlying() : terms.underlying.settlement;
    }

    /** The whole shares in one contract. Any fraction is settled in cash. */
    public long wholeShares() {
        return terms.size / Exact.powerOfTen(Product.MULTIPLIER_DECIMALS);
    }

    /** The part of the size that is settled in cash on exercise: all of it, unless the product is physical. */
    public long cashSize() {
        return product().isPhysical() ? terms.size % Exact.powerOfTen(Product.MULTIPLIER_DECIMALS) : terms.size;
    }

    /** Scales a figure for a standard contract to this series' contract size. */
    public long scaled(long standard) {
        return Exact.multiplyDivide(standard, terms.size, product().terms().multiplier());
    }

    /** The underlying's price at the option's expiry, if one was given. */
    public Quote exercisedAt() {
        return exercisedAt;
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

    /** Whether final settlement is due by the close of a date. The close-out date may be a day that never opens. */
    public boolean expiresBy(int date) {
        return terms.closeOut <= date;
    }

    public CommandRejectedException expired() {
        return new CommandRejectedException(
                Reason.SERIES_EXPIRED, id + " expired on " + BusinessDays.text(terms.expiry));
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
        return value(settlement.price());
    }

    /** The price that positions were brought forward at. */
    public Quote lastClose() {
        return lastClose;
    }

    public void lastClose(Quote quote) {
        lastClose = quote;
    }

    /** At a close, carries the settlement price forward, and records the underlying's price if the option expires. */
    public void close(int date) {
        lastClose = settlement;
        if (isOption() && expiresBy(date) && underlyingPrice().isFor(date) && settlement.isFor(date)) {
            exercisedAt = underlyingPrice();
        }
    }

    /** The daily rate that longs pay shorts, or shorts pay longs if it is negative. It applies only on its own date. */
    public Quote deferredCharge() {
        return deferredCharge;
    }

    public void deferredCharge(Quote rate) {
        deferredCharge = rate;
    }

    /**
     * Returns the risk array in force, or null if there is none yet. A future that has no array of its own uses its
     * product's, scaled to its size.
     */
    public @Nullable RiskArray riskArray() {
        RiskArray standard = product().rates().futures();
        if (ownArray != null || isOption() || standard == null) {
            return ownArray;
        }
        return terms.size == product().terms().multiplier()
                ? standard
                : RiskArray.ofFuture(scaled(standard.worstLong()));
    }

    /** The risk array that was given for this series in particular, or null. */
    public @Nullable RiskArray ownArray() {
        return ownArray;
    }

    public void ownArray(@Nullable RiskArray array) {
        ownArray = array;
    }

    public boolean wasTradedOn(int date) {
        return lastTraded == date;
    }

    /** The last day on which a trade was booked, or {@link BusinessDays#NONE}. */
    public int lastTraded() {
        return lastTraded;
    }

    public void tradedOn(int date) {
        lastTraded = date;
    }

    void writeMarketData(StateWriter out) {
        settlement.write(out);
        lastClose.write(out);
        deferredCharge.write(out);
        exercisedAt.write(out);
        out.each(former, earlier -> out.number(earlier.until).text(earlier.id).number(earlier.size));
        out.number(lastTraded).flag(ownArray != null);
        if (ownArray != null) {
            out.numbers(ownArray.losses()).number(ownArray.delta());
        }
    }

    void readMarketData(StateReader in) {
        settlement = Quote.read(in);
        lastClose = Quote.read(in);
        deferredCharge = Quote.read(in);
        exercisedAt = Quote.read(in);
        in.each(() -> former.add(new Former(in.smallNumber(), in.text(), in.number())));
        lastTraded = in.smallNumber();
        ownArray = in.flag() ? new RiskArray(in.numbers(), in.number()) : null;
    }

    @Override
    public String toString() {
        return id.text();
    }
}
