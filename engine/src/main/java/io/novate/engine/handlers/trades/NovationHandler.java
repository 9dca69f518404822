package io.novate.engine.handlers.trades;

import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Limit;
import io.novate.engine.trades.ClearedTrade;
import io.novate.engine.trades.DayTrades;
import io.novate.engine.trades.TradeMessage;
import io.novate.engine.trades.TradeTerms;
import java.util.List;

/**
 * TCH 401: a trade becomes two contracts with the clearing house, at once, whether or not either side has margin for
 * it. This is the hot path, and an accepted trade allocates nothing unless it goes into suspense.
 */
public final class NovationHandler {
    private final TradeMessage trade = new TradeMessage();
    private final TradeTerms terms = new TradeTerms();
    private final Market market;
    private final Register<Series> listed;
    private final Margins margins;
    private final TradeBooker contracts;
    private final SuspenseRouter suspense;
    private final TradeOutput output;
    private final TradePrefetcher ahead;

    public NovationHandler(Market market) {
        this.market = market;
        listed = market.listings.series();
        margins = market.margins;
        contracts = new TradeBooker(market);
        suspense = new SuspenseRouter(market);
        output = new TradeOutput(market);
        ahead = new TradePrefetcher(market);
    }

    public void onTrade(Command command) {
        ahead.advance(command.record());
        trade.wrap(command.record().bytes(), command.record().block());
        long price = Fixed.of(trade.priceMantissa(), trade.priceExponent(), Fixed.DECIMALS, "price");
        terms.set(trade, ahead.series(), ahead.buyer(), ahead.seller(), price);
        int date = trade.date() == BusinessDays.NONE ? market.days.requireOpen() : trade.date();
        DayTrades day = market.trades.of(date);
        int earlier = day.find(terms);
        if (earlier != DayTrades.NONE) {
            repeat(command, day, earlier);
            return;
        }
        Series series = listed.get(listed.require(ahead.series(), trade.bytes(), trade.seriesAt()));
        checkTerms(series, date, price);
        long value = Math.multiplyExact(trade.qty(), series.value(price));
        checkLimits(day);
        if (!suspense.isPlain(trade, true, ahead.buyer()) || !suspense.isPlain(trade, false, ahead.seller())) {
            place(command, series, date, day, value);
        } else if (date == market.days.today()) {
            novate(command, series, day, value, ahead.buyersPosition(), ahead.sellersPosition());
        } else {
            novateAtNight(command, series, date, day, value);
        }
    }

    private void checkTerms(Series series, int date, long price) {
        if (date <= market.days.lastClosed()) {
            market.days.requireToday(date);
        }
        if (series.terms().expiry() < date) {
            throw series.expired();
        }
        Fixed.quantity(trade.qty());
        if (!series.product().canBeValued()) {
            series.checkUnvalued(trade.qty(), price);
        }
        long tick = series.product().terms().tick();
        if (price % tick != 0) {
            throw new CommandRejectedException(
                    Reason.OFF_TICK,
                    "price " + Fixed.text(price) + " is not a multiple of the tick, " + Fixed.text(tick));
        }
    }

    /** A trade between positions that are there already adds none, so it is taken even at the limit. */
    private void checkLimits(DayTrades day) {
        Limit.TRADES.check(market.rulebook, day.count() + 1L);
        Positions positions = market.positions;
        int added = 2 - positions.oneIfInUse(ahead.buyersPosition()) - positions.oneIfInUse(ahead.sellersPosition());
        if (added > 0) {
            Limit.POSITIONS.check(market.rulebook, (long) positions.inUse() + added);
        }
    }

    private void novate(Command command, Series series, DayTrades day, long value, int bought, int sold) {
        ContractRisk risk = margins.riskOf(series);
        market.overflowGuard.checkTrade(risk, terms.qty(), value);
        command.commit();
        contracts.plan(terms, bought, sold);
        contracts.book(terms, series, risk, value, day, day.count());
        day.add(terms);
        report(command, day.date(), contracts.bought(), contracts.sold());
    }

    private void novateAtNight(Command command, Series series, int date, DayTrades night, long value) {
        market.overflowGuard.checkTrade(margins.riskOf(series), terms.qty(), value);
        command.commit();
        market.night.add(terms, series, value);
        night.date(date);
        night.add(terms);
        Register<Account> accounts = market.accounts.accounts();
        report(
                command,
                date,
                market.positions.find(accounts.get(terms.buyer()), series, Layer.NIGHT),
                market.positions.find(accounts.get(terms.seller()), series, Layer.NIGHT));
    }

    /** A trade with an account that is unknown, closed, another member's, or of a type that restricts it. */
    private void place(Command command, Series series, int date, DayTrades day, long value) {
        boolean night = date != market.days.today();
        SuspenseRouter.Placing buyer = suspense.place(trade, true, series, night);
        SuspenseRouter.Placing seller = suspense.place(trade, false, series, night);
        // A suspense account may have to be opened, so the checks end here.
        market.overflowGuard.checkTrade(margins.riskOf(series), terms.qty(), value);
        command.commit();
        terms.parties(suspense.account(buyer), suspense.account(seller));
        if (night) {
            novateAtNight(command, series, date, day, value);
        } else {
            novate(
                    command,
                    series,
                    day,
                    value,
                    market.positions.find(terms.buyer(), series.number()),
                    market.positions.find(terms.seller(), series.number()));
        }
        if (buyer.account() == null || seller.account() == null) {
            market.histories.suspend(
                    command, day.get(day.count() - 1), trade.text(trade.buyerAt()), trade.text(trade.sellerAt()));
        }
    }

    private void report(Command command, int date, int bought, int sold) {
        CollateralBalance buyers = margins.balance(bought);
        CollateralBalance sellers = margins.balance(sold);
        output.confirm(command, trade, date, Direction.BUY, buyers, bought);
        output.confirm(command, trade, date, Direction.SELL, sellers, sold);
        output.answer(
                command,
                YesNo.NO,
                buyers.currency(),
                market.positions.portfolio(bought),
                market.positions.portfolio(sold));
        market.shortfalls.check(command, buyers);
        market.shortfalls.check(command, sellers);
        market.limits.announce(command);
    }

    /** The log keeps a trade as it came, so a repeat has no effect whatever has been done with the trade since. */
    private void repeat(Command command, DayTrades day, int earlier) {
        boolean sameTerms = day.hasSameContent(terms, earlier) || isSameByName(day.get(earlier));
        TradeTerms first = day.load(earlier);
        if (!sameTerms
                || !suspense.isSameMember(trade, true, first.buyer())
                || !suspense.isSameMember(trade, false, first.seller())) {
            throw new CommandRejectedException(
                    Reason.ID_REUSED,
                    "trade " + trade.text(trade.idAt()) + " of " + BusinessDays.text(day.date())
                            + " was cleared on other terms; a new trade needs a new id");
        }
        command.commit();
        Currency currency = listed.get(first.series()).currency();
        Register<Account> accounts = market.accounts.accounts();
        output.answer(
                command,
                YesNo.YES,
                currency,
                margins.portfolio(accounts.get(first.buyer()).host(), currency),
                margins.portfolio(accounts.get(first.seller()).host(), currency));
    }

    /** For a trade that went into suspense, or whose series has been renamed since. */
    private boolean isSameByName(ClearedTrade first) {
        TradeHistory history = market.histories.of(first);
        return List.of(
                        first.series().idOn(first.date()),
                        history.reportedBuyer(),
                        history.reportedSeller(),
                        first.qty(),
                        first.price(),
                        first.buyer().closes(),
                        first.seller().closes())
                .equals(List.of(
                        trade.text(trade.seriesAt()),
                        trade.text(trade.buyerAt()),
                        trade.text(trade.sellerAt()),
                        terms.qty(),
                        terms.price(),
                        terms.buyerCloses(),
                        terms.sellerCloses()));
    }
}
