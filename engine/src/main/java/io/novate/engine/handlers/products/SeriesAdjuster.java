package io.novate.engine.handlers.products;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesAdjustedEncoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import io.novate.engine.defaults.Auction;
import io.novate.engine.defaults.Auctions;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import io.novate.engine.night.NightSession;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Bookings;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Listings;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Adjusts a product's strikes, sizes and prices. For a 1-for-10 bonus issue the ratio is 0.9091, and a strike of 47.50
 * on 1,000 shares becomes 43.18 on 1,100.0463. Each contract keeps its value, so its risk array stays as it is.
 */
final class SeriesAdjuster implements Adjuster {
    private static final int LEAST_PRICE_DECIMALS = 2;

    /** A series' terms and prices, before or after the action. */
    private record State(Series.Terms terms, Quote settlement, Quote lastClose) {}

    private record Adjustment(Series series, State before, State after, String id) {
        void setApplied(boolean applied) {
            State state = applied ? after : before;
            series.terms(state.terms);
            series.settlement(state.settlement);
            series.lastClose(state.lastClose);
        }
    }

    @Override
    public Set<Class<?>> adjusts() {
        return Set.of(Listings.class, Positions.class, Bookings.class, NightSession.class, Auctions.class);
    }

    @Override
    public Change plan(Market market, ContractRules.CorporateAction action) {
        Product product = action.product();
        List<Adjustment> adjustments = product.series().stream()
                .filter(market.model::isLive)
                .map(series -> plan(market, series, action))
                .toList();
        Quote old = product.underlying();
        Quote underlying = isEx(market, old) ? old : new Quote(adjustedPrice(old.price(), action), old.date());
        List<Auction> auctions = market.auctions.all().stream()
                .map(auction -> adjusted(auction, adjustments))
                .toList();
        List<Bookings.Entry> booked = List.copyOf(market.bookings.entries());
        return new Change(
                applied -> {
                    market.bookings.replace(booked);
                    adjustments.forEach(adjustment -> adjustment.setApplied(applied));
                    if (applied) {
                        adjustments.forEach(any -> market.bookings.onCorporateAction(
                                any.series, any.before.lastClose, any.before.terms.size(), market.days.lastClosed()));
                    }
                },
                command -> {
                    product.underlying(underlying);
                    auctions.forEach(market.auctions::add);
                    adjustments.forEach(adjustment -> rename(market, command, adjustment));
                    publishRestated(market, command, booked);
                });
    }

    /** Whether a price was given for the ex-date, and so needs no adjustment. */
    static boolean isEx(Market market, Quote price) {
        return price.date() > market.days.lastClosed();
    }

    private static Adjustment plan(Market market, Series series, ContractRules.CorporateAction action) {
        Series.Terms old = series.terms();
        Quote close = series.lastClose();
        long reference = series.isOption() ? old.strike() : close.price();
        long adjusted = adjustedPrice(reference, action);
        if (reference != 0 && adjusted == 0) {
            throw roundsToNothing(series);
        }
        long size = reference == 0
                ? Exact.share(old.size(), Fixed.ONE, action.ratio())
                : Exact.share(Math.abs(reference), old.size(), Math.abs(adjusted));
        if (size == 0) {
            throw roundsToNothing(series);
        }
        String id = series.id() + action.suffix();
        if (!action.suffix().isEmpty()
                && (id.length() > Id.LENGTH || market.listings.series().find(id) != null)) {
            throw new CommandRejectedException(Reason.ID_REUSED, id + " is taken or too long; choose another suffix");
        }
        // An option's price is not rounded like a strike, because that would change the contract's value.
        Quote price = new Quote(
                series.isOption() ? Exact.multiplyDivide(close.price(), old.size(), size) : adjusted, close.date());
        return new Adjustment(
                series,
                new State(old, series.settlement(), close),
                new State(
                        old.adjusted(series.isOption() ? adjusted : 0, size),
                        isEx(market, series.settlement()) ? series.settlement() : price,
                        price),
                id);
    }

    private static CommandRejectedException roundsToNothing(Series series) {
        return new CommandRejectedException(
                Reason.INVALID_VALUE, "this ratio would round the price or size of " + series + " to nothing");
    }

    private static long adjustedPrice(long price, ContractRules.CorporateAction action) {
        return Fixed.decimal(price)
                .multiply(Fixed.decimal(action.ratio()))
                .setScale(Math.max(LEAST_PRICE_DECIMALS, action.product().tickDecimals()), RoundingMode.HALF_UP)
                .movePointRight(Fixed.DECIMALS)
                .longValueExact();
    }

    /** The bids were made for lots of a certain value, so each lot keeps its value. */
    private static Auction adjusted(Auction auction, List<Adjustment> adjustments) {
        SortedMap<Integer, Auction.Lot> lots = new TreeMap<>(auction.lots());
        for (Adjustment adjustment : adjustments) {
            lots.computeIfPresent(
                    adjustment.series.number(),
                    (series, lot) -> new Auction.Lot(
                            lot.qty(),
                            Exact.multiplyDivide(
                                    lot.price(), adjustment.before.terms.size(), adjustment.after.terms.size())));
        }
        return new Auction(auction.id(), auction.account(), auction.currency(), lots, auction.bids());
    }

    private static void rename(Market market, Command command, Adjustment adjustment) {
        Series series = adjustment.series;
        Positions positions = market.positions;
        String former = series.id().text();
        market.listings.series().rename(series.id(), Id.of(adjustment.id));
        series.supersede(market.days.lastClosed(), adjustment.before.terms.size(), Id.of(adjustment.id));
        for (int position : positions.ordered(
                positions.holders(series).filter(row -> !positions.isFlat(row) || positions.carried(row) != 0))) {
            announce(market, command, position, former);
        }
    }

    /** Tells members how the day's bookings have changed, so that they can add up the day's cash from their events. */
    private static void publishRestated(Market market, Command command, List<Bookings.Entry> booked) {
        List<Booking> restated = market.bookings.all();
        Rebooking notice = new Rebooking(market, Cause.CORPORATE_ACTION);
        // The day's first bookings take out the night trades that were cancelled. No member was told of those.
        for (int i = 2 * market.history.countNeverBookedToday(); i < restated.size(); i++) {
            Booking old = i < booked.size() ? booked.get(i).booking() : null;
            if (!restated.get(i).equals(old)) {
                if (old != null) {
                    notice.publishCashOnly(command, old.withoutFee(-old.qty()));
                }
                notice.publishCashOnly(
                        command, restated.get(i).withoutFee(restated.get(i).qty()));
            }
        }
    }

    /** Tells a holder a series' new terms. */
    static void announce(Market market, Command command, int position, String formerId) {
        Positions positions = market.positions;
        Account account = positions.account(position);
        Series series = positions.series(position);
        SeriesAdjustedEncoder event = account.member().beginEvent(command, new SeriesAdjustedEncoder());
        event.date(market.days.today())
                .account(account.id().text())
                .series(series.id().text())
                .former(formerId)
                .longQty(positions.longQty(position))
                .shortQty(positions.shortQty(position));
        Fixed.put(series.terms().strike(), event.strike());
        Fixed.put(series.lastClose().price(), event.price());
        Decimals.write(BigDecimal.valueOf(series.terms().size(), Product.MULTIPLIER_DECIMALS), event.size());
    }
}
