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
import io.novate.engine.collateral.Cover;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.ContractRisk;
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
    private final Register<Series> listed;
    private final Positions positions;
    private final Margins margins;
    private final TradeOutput output;
    private final Lookahead ahead;

    public Novation(Market market) {
        this.market = market;
        accounts = market.accounts.accounts();
        listed = market.listings.series();
        positions = market.positions;
        margins = market.margins;
        output = new TradeOutput(market);
        ahead = new Lookahead(market);
    }

    public void onTrade(Command command) {
        ahead.advance(command.record());
        trade.wrap(command.record().bytes(), command.record().block());
        Series series = listed.get(listed.require(ahead.series(), trade.bytes(), trade.seriesAt()));
        int buyer = accounts.require(ahead.buyer(), trade.bytes(), trade.buyerAt());
        int seller = accounts.require(ahead.seller(), trade.bytes(), trade.sellerAt());
        long price = Fixed.of(trade.priceMantissa(), trade.priceExponent(), Fixed.DECIMALS, "price");
        terms.set(trade, series.number(), buyer, seller, price);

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
            output.answer(
                    command,
                    YesNo.YES,
                    currency,
                    margins.portfolio(accounts.get(buyer), currency),
                    margins.portfolio(accounts.get(seller), currency));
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
                    Reason.OFF_TICK,
                    "price " + Fixed.text(price) + " is not a multiple of the tick, " + Fixed.text(tick));
        }
    }

    private void novate(Command command, Series series, int buyer, int seller, long each) {
        ContractRisk risk = margins.riskOf(series);
        long qty = trade.qty();
        long value = Math.multiplyExact(qty, each);
        int bought = ahead.buyersPosition();
        int sold = ahead.sellersPosition();
        long shortsClosed = closed(bought, buyer, trade.buyerCloses(), positions.shortQty(bought));
        long longsOpened = qty - shortsClosed;
        long sellerLong =
                buyer == seller ? Math.addExact(positions.longQty(sold), longsOpened) : positions.longQty(sold);
        long longsClosed = closed(sold, seller, trade.sellerCloses(), sellerLong);
        market.capacity.checkTrade(risk, qty, longsOpened - longsClosed, value);

        command.commit();
        series.tradedOn(market.days.today());
        market.capacity.addTrade(series.number(), risk, longsOpened - longsClosed, value);
        if (bought == Positions.NONE || sold == Positions.NONE) {
            bought = margins.findOrOpen(accounts.get(buyer), series);
            sold = margins.findOrOpen(accounts.get(seller), series);
        }
        margins.book(bought, risk, longsOpened, -shortsClosed, value);
        margins.book(sold, risk, -longsClosed, qty - longsClosed, -value);
        report(command, bought, sold);
    }

    /** A close beyond the position closes what is there and opens the rest (TCH 403.03(2)). */
    private long closed(int position, int account, boolean markedClose, long opposite) {
        boolean keptGross =
                position == Positions.NONE ? accounts.get(account).isKeptGross() : positions.isKeptGross(position);
        return !keptGross || markedClose ? Branchless.min(trade.qty(), opposite) : 0;
    }

    private void report(Command command, int bought, int sold) {
        Cover buyers = margins.cover(bought);
        Cover sellers = margins.cover(sold);
        output.confirm(command, trade, Direction.BUY, buyers, bought);
        output.confirm(command, trade, Direction.SELL, sellers, sold);
        output.answer(command, YesNo.NO, buyers.currency(), positions.portfolio(bought), positions.portfolio(sold));
        market.watch.check(command, buyers);
        market.watch.check(command, sellers);
    }
}
