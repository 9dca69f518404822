package io.novate.engine.handlers.products;

import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.margin.RateChange;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Corporate actions under rules version 1. They need a day with no dealings, round to two decimals, adjust the day's
 * prices again, and leave shares, credits and auctions as they were. Any settlement price is accepted.
 */
public final class Version1ContractRules implements ContractRules {

    private static final int PRICE_DECIMALS = 2;

    private final Market market;

    /** A series' terms and prices before and after the corporate action, and its new id. */
    private record Adjustment(
            Series series,
            Series.Terms old,
            Quote oldPrice,
            Quote oldClose,
            Series.Terms terms,
            Quote price,
            String id) {
        void setApplied(boolean applied) {
            series.terms(applied ? terms : old);
            series.settlement(applied ? price : oldPrice);
            series.lastClose(applied ? price : oldClose);
        }
    }

    public Version1ContractRules(Market market) {
        this.market = market;
    }

    @Override
    public @Nullable Product stillToAdjust(Series option) {
        return null;
    }

    @Override
    public void checkSettlementPrice(Series series, long price) {}

    @Override
    public boolean namesSeries(String id, ClearedTrade trade) {
        return trade.series().idOn(trade.date()).equals(id);
    }

    @Override
    public void adjust(Command command, CorporateAction action) {
        Product product = action.product();
        long ratio = action.ratio();
        List<Adjustment> adjustments = product.series().stream()
                .filter(series -> !series.expiresBy(market.days.lastClosed()))
                .map(series -> plan(series, ratio, action.suffix()))
                .toList();
        checkUntraded(product);
        MarginRates rates = product.rates();
        MarginRates newRates = rates.times(ratio);
        Quote underlying = new Quote(
                adjustedPrice(product.underlying().price(), ratio),
                product.underlying().date());
        Runnable remargin = RateChange.attempt(market, product, ratio, applied -> {
            product.rates(applied ? newRates : rates);
            adjustments.forEach(adjustment -> adjustment.setApplied(applied));
        });
        command.accept();
        product.underlying(underlying);
        remargin.run();
        adjustments.forEach(adjustment -> carryForward(command, adjustment));
        market.coveredCalls.remargin();
        market.obligations.onCorporateAction(product, ratio);
        if (market.limits.applyTo(product.number())) {
            market.limits.onCorporateAction(product, ratio);
            market.margins.rebuild();
        }
    }

    /**
     * Rejects the action if the product has been dealt in since the last close, because a day's cash is calculated on
     * one set of terms.
     */
    private void checkUntraded(Product product) {
        int today = market.days.today();
        Stream<Series> dealtIn = Stream.of(
                        product.series().stream()
                                .filter(series -> today != BusinessDays.NONE && series.wasTradedOn(today)),
                        market.bookings.all().stream().map(Booking::series),
                        market.night.trades().map(ClearedTrade::series))
                .flatMap(Function.identity());
        if (dealtIn.anyMatch(series -> series.product() == product)) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE,
                    product.id() + " has been dealt in since the last close; adjust it before a day's first trade");
        }
    }

    private Adjustment plan(Series series, long ratio, String suffix) {
        Series.Terms old = series.terms();
        Quote close = series.lastClose();
        long referencePrice = series.isOption() ? old.strike() : close.price();
        long adjusted = adjustedPrice(referencePrice, ratio);
        long size = referencePrice > 0 && adjusted > 0
                ? Exact.share(referencePrice, old.size(), adjusted)
                : Exact.share(old.size(), Fixed.ONE, ratio);
        String id = series.id() + suffix;
        if (size == 0 || (referencePrice != 0 && adjusted == 0)) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "this ratio would round the price or size of " + series + " to nothing");
        }
        if (!suffix.isEmpty()
                && (id.length() > Id.LENGTH || market.listings.series().find(id) != null)) {
            throw new CommandRejectedException(Reason.ID_REUSED, id + " is taken or too long; choose another suffix");
        }
        // An option's price is not rounded to two decimals, because that would change the contract's value.
        long price = series.isOption() ? Exact.multiplyDivide(close.price(), old.size(), size) : adjusted;
        return new Adjustment(
                series,
                old,
                series.settlement(),
                close,
                old.adjusted(series.isOption() ? adjusted : 0, size),
                new Quote(price, close.date()),
                id);
    }

    private static long adjustedPrice(long price, long ratio) {
        return Fixed.decimal(price)
                .multiply(Fixed.decimal(ratio))
                .setScale(PRICE_DECIMALS, RoundingMode.HALF_UP)
                .movePointRight(Fixed.DECIMALS)
                .longValueExact();
    }

    /** Renames a series, and carries its positions forward at the adjusted price. No cash moves. */
    private void carryForward(Command command, Adjustment adjustment) {
        Series series = adjustment.series;
        Positions positions = market.positions;
        String former = series.id().text();
        market.listings.series().rename(series.id(), Id.of(adjustment.id));
        series.supersede(market.days.lastClosed(), adjustment.old.size(), Id.of(adjustment.id));
        for (int position : positions.ordered(positions.holders(series).filter(row -> !positions.isFlat(row)))) {
            market.positionUpdater.change(
                    position, 0, 0, positions.carried(position) * series.settlementValue() - positions.basis(position));
            SeriesAdjuster.announce(market, command, position, former);
        }
    }
}
