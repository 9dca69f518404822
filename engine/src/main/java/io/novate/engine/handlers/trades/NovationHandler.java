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
 * Novates trades (TCH 401). A trade becomes two contracts with the clearing house at once, whether or not either side
 * has the margin for it. This is the hot path: an accepted trade allocates nothing unless it goes into suspense.
 */
public final class NovationHandler {
    private final TradeMessage trade = new TradeMessage();
    private final TradeTerms terms = new TradeTerms();
    private final Market market;
    private final Register<Series> listed;
    private final Margins margins;
    private final TradeBooker booker;
    private final SuspenseRouter suspense;
    private final TradeOutput output;
    private final TradePrefetcher prefetcher;

    public NovationHandler(Market market) {
        this.market = market;
        listed = market.listings.series();
        margins = market.margins;
        booker = new TradeBooker(market);
        suspense = new SuspenseRouter(market);
        output = new TradeOutput(market);
        prefetcher = new TradePrefetcher(market);
    }

    /**
     * Checks a trade, books both sides, updates their margin and confirms it to both members. A trade for a day that
     * has not opened goes into the night session, and a repeated trade changes nothing.
     */
    public void onTrade(Command command) {
        prefetcher.advance(command.record());
        trade.wrap(command.record().bytes(), command.record().block());
        long price = Fixed.of(trade.priceMantissa(), trade.priceExponent(), Fixed.DECIMALS, "price");
        terms.set(trade, prefetcher.series(), prefetcher.buyer(), prefetcher.seller(), price);
        int date = trade.date() == BusinessDays.NONE ? market.days.requireOpen() : trade.date();
        DayTrades day = market.trades.of(date);
        int earlier = day.find(terms);
        if (earlier != DayTrades.NONE) {
            answerRepeat(command, day, earlier);
            return;
        }
        Series series = listed.get(listed.require(prefetcher.series(), trade.bytes(), trade.seriesAt()));
        checkTerms(series, date, price);
        long value = Math.multiplyExact(trade.qty(), series.value(price));
        checkLimits(day);
        if (!suspense.canBookDirectly(trade, true, prefetcher.buyer())
                || !suspense.canBookDirectly(trade, false, prefetcher.seller())) {
            novateWithAccountChecks(command, series, date, day, value);
        } else if (date == market.days.today()) {
            novate(command, series, day, value, prefetcher.buyersPosition(), prefetcher.sellersPosition());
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

    /**
     * Checks the limits on the numbers of trades and positions. A trade between existing positions adds none, so it is
     * accepted even when the number of positions is at its limit.
     */
    private void checkLimits(DayTrades day) {
        Limit.TRADES.check(market.rulebook, day.count() + 1L);
        Positions positions = market.positions;
        int added = 2
                - positions.oneIfInUse(prefetcher.buyersPosition())
                - positions.oneIfInUse(prefetcher.sellersPosition());
        if (added > 0) {
            Limit.POSITIONS.check(market.rulebook, (long) positions.inUse() + added);
        }
    }

    private void novate(
            Command command, Series series, DayTrades day, long value, int buyersPosition, int sellersPosition) {
        ContractRisk risk = margins.riskOf(series);
        market.overflowGuard.checkTrade(risk, terms.qty(), value);
        command.commit();
        booker.plan(terms, buyersPosition, sellersPosition);
        booker.book(terms, series, risk, value, day, day.count());
        day.add(terms);
        market.night.afterDayTrade(terms, series);
        confirmAndAnswer(command, day.date(), booker.bought(), booker.sold());
    }

    private void novateAtNight(Command command, Series series, int date, DayTrades night, long value) {
        market.overflowGuard.checkTrade(margins.riskOf(series), terms.qty(), value);
        command.commit();
        market.night.add(terms, series, value);
        night.date(date);
        night.add(terms);
        Register<Account> accounts = market.accounts.accounts();
        confirmAndAnswer(
                command,
                date,
                market.positions.find(accounts.get(terms.buyer()), series, Layer.NIGHT),
                market.positions.find(accounts.get(terms.seller()), series, Layer.NIGHT));
    }

    /**
     * Novates a trade that names an account which is unknown, closed, another member's, or of a type with restrictions.
     * A side that cannot go to its account goes into suspense, if its member is known.
     */
    private void novateWithAccountChecks(Command command, Series series, int date, DayTrades day, long value) {
        boolean night = date != market.days.today();
        SuspenseRouter.Placing buyer = suspense.route(trade, true, series, night);
        SuspenseRouter.Placing seller = suspense.route(trade, false, series, night);
        // Opening a suspense account changes the state, so every check must come before it.
        market.overflowGuard.checkTrade(margins.riskOf(series), terms.qty(), value);
        command.commit();
        terms.parties(suspense.findOrOpenAccount(buyer), suspense.findOrOpenAccount(seller));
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

    private void confirmAndAnswer(Command command, int date, int buyersPosition, int sellersPosition) {
        CollateralBalance buyerBalance = margins.balance(buyersPosition);
        CollateralBalance sellerBalance = margins.balance(sellersPosition);
        output.confirm(command, trade, date, Direction.BUY, buyerBalance, buyersPosition);
        output.confirm(command, trade, date, Direction.SELL, sellerBalance, sellersPosition);
        output.answer(
                command,
                YesNo.NO,
                buyerBalance.currency(),
                market.positions.portfolio(buyersPosition),
                market.positions.portfolio(sellersPosition));
        market.shortfalls.check(command, buyerBalance);
        market.shortfalls.check(command, sellerBalance);
        market.limits.announce(command);
    }

    /**
     * Answers a trade whose id is already in the day's log: as a duplicate if its terms match, or else with a
     * rejection. The log keeps each trade as it arrived, so later amendments do not affect the comparison.
     */
    private void answerRepeat(Command command, DayTrades day, int earlier) {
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

    /**
     * Compares the incoming trade with a logged one by the names that the exchange reported. Register numbers do not
     * match if the trade went into suspense, or if its series has been renamed since.
     */
    private boolean isSameByName(ClearedTrade first) {
        TradeHistory history = market.histories.of(first);
        return market.rules().contracts().namesSeries(trade.text(trade.seriesAt()), first)
                && List.of(
                                history.reportedBuyer(),
                                history.reportedSeller(),
                                first.qty(),
                                first.price(),
                                first.buyer().closes(),
                                first.seller().closes())
                        .equals(List.of(
                                trade.text(trade.buyerAt()),
                                trade.text(trade.sellerAt()),
                                terms.qty(),
                                terms.price(),
                                terms.buyerCloses(),
                                terms.sellerCloses()));
    }
}
