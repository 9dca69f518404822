package io.novate.engine.trades;

import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;

/**
 * TCH 401: a trade becomes two contracts with the clearing house, at once, whether or not either side has margin for
 * it. This is the hot path, and an accepted trade allocates nothing.
 */
public final class Novation {
    private final TradeMessage trade = new TradeMessage();
    private final TradeTerms terms = new TradeTerms();
    private final Market market;
    private final Register<Account> accounts;
    private final Positions positions;
    private final Margins margins;
    private final TradeOutput output;

    public Novation(Market market) {
        this.market = market;
        accounts = market.accounts.accounts();
        positions = market.positions;
        margins = market.margins;
        output = new TradeOutput(market);
    }

    public void onTrade(Command command) {
        trade.wrap(command.record());
        Series series = market.listings.series().require(trade.bytes(), trade.seriesAt());
        Account buyer = accounts.require(trade.bytes(), trade.buyerAt());
        Account seller = accounts.require(trade.bytes(), trade.sellerAt());
        long price = Fixed.of(trade.priceMantissa(), trade.priceExponent(), Fixed.DECIMALS, "price");
        terms.set(trade, series, buyer, seller, price);

        int date = trade.date() == BusinessDays.NONE ? market.days.requireOpen() : trade.date();
        DayTrades day = market.trades.of(date, market.days);
        int earlier = day.find(terms);
        if (earlier == DayTrades.NONE) {
            checkTerms(series, date, price);
            novate(command, series, buyer, seller, series.product().value(price));
            day.add(terms);
        } else if (day.hasSameContent(terms, earlier)) {
            command.commit();
            Currency currency = series.currency();
            output.answer(command, YesNo.YES, currency, margins.portfolio(buyer, currency), margins.portfolio(seller, currency));
        } else {
            throw new Refusal(
                    Reason.ID_REUSED,
                    "trade " + Id.text(trade.bytes(), trade.idAt()) + " of " + BusinessDays.text(date)
                            + " was cleared on other terms; a new trade needs a new id");
        }
    }

    private void checkTerms(Series series, int date, long price) {
        market.days.requireToday(date);
        if (series.terms().expiry() < date) {
            throw series.expired();
        }
        Fixed.quantity(trade.qty());
        long tick = series.product().terms().tick();
        if (price % tick != 0) {
            throw new Refusal(
                    Reason.OFF_TICK, "price " + Fixed.text(price) + " is not a multiple of the tick, " + Fixed.text(tick));
        }
    }

    private void novate(Command command, Series series, Account buyer, Account seller, long each) {
        long qty = trade.qty();
        long value = Math.multiplyExact(qty, each);
        int bought = positions.find(buyer, series);
        int sold = positions.find(seller, series);
        boolean sameAccount = buyer.number() == seller.number();
        long shortsClosed = closed(buyer, trade.buyerCloses(), qty, positions.shortQty(bought));
        long longsOpened = qty - shortsClosed;
        long sellerLong = Math.addExact(positions.longQty(sold), sameAccount ? longsOpened : 0);
        long longsClosed = closed(seller, trade.sellerCloses(), qty, sellerLong);
        market.capacity.checkTrade(series, qty, longsOpened - longsClosed, value);

        command.commit();
        series.tradedOn(market.days.today());
        market.capacity.addTurnover(series.currency(), value);
 market.capacity.addLongs(series, longsOpened - longsClosed);
        bought = book(bought, buyer, series, longsOpened, -shortsClosed, value);
        sold = book(sameAccount ? bought : sold, seller, series, -longsClosed, qty - longsClosed, -value);
        output.confirm(command, trade, Direction.BUY, buyer, series, bought);
        output.confirm(command, trade, Direction.SELL, seller, series, sold);
        output.answer(command, YesNo.NO, series.currency(), positions.portfolio(bought), positions.portfolio(sold));
 market.watch.check(command, margins.cover(positions.portfolio(bought)));
 market.watch.check(command, margins.cover(positions.portfolio(sold)));
    }

    /** A close beyond the position closes what is there and opens the rest (TCH 403.03(2)). */
    private static long closed(Account account, boolean markedClose, long qty, long opposite) {
        return !account.isKeptGross() || markedClose ? Branchless.min(qty, opposite) : 0;
    }

    private int book(int found, Account account, Series series, long longs, long shorts, long value) {
        int position = found == Positions.NONE ? margins.open(account, series) : found;
 margins.book(position, account, series, longs, shorts, value);
 return position;
    }
}
