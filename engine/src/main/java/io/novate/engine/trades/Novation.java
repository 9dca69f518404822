package io.novate.engine.trades;

import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TradeAcceptedEncoder;
import io.novate.codecs.sbe.TradeConfirmedEncoder;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * TCH 401: a trade becomes two contracts with the clearing house, at once, whether or not either side has margin for
 * it. This is the hot path, and an accepted trade allocates nothing.
 */
public final class Novation {
    private final TradeTerms terms = new TradeTerms();
    private final TradeAcceptedEncoder accepted = new TradeAcceptedEncoder();
    private final TradeConfirmedEncoder confirmed = new TradeConfirmedEncoder();
    private final Market market;
    private final Positions positions;
    private final Margins margins;

    public Novation(Market market) {
        this.market = market;
        this.positions = market.positions;
        this.margins = market.margins;
    }

    public void onTrade(TradeDecoder trade, Command command) {
        UnsafeBuffer message = command.record().buffer();
        Register<Account> accounts = market.accounts.accounts();
        Series series = market.listings.series().require(message, trade.offset() + TradeDecoder.seriesEncodingOffset());
        Account buyer = accounts.require(message, trade.offset() + TradeDecoder.buyerEncodingOffset());
        Account seller = accounts.require(message, trade.offset() + TradeDecoder.sellerEncodingOffset());
        long price = Fixed.of(trade.price(), "price");
        terms.id(message, trade.offset() + TradeDecoder.idEncodingOffset());
        terms.content(series, buyer, seller, trade, price);

        int date = trade.date() == BusinessDays.NONE ? market.days.requireOpen() : trade.date();
        DayTrades day = market.trades.of(date, market.days);
        int earlier = day.find(terms);
        if (earlier == DayTrades.NONE) {
            checkTerms(trade, series, date, price);
            novate(trade, command, series, buyer, seller, series.product().value(price));
            day.add(terms);
        } else if (day.hasSameContent(terms, earlier)) {
            command.commit();
            Currency currency = series.currency();
            answer(
                    command,
                    YesNo.YES,
                    currency,
                    margins.portfolio(buyer, currency),
                    margins.portfolio(seller, currency));
        } else {
            throw new Refusal(
                    Reason.ID_REUSED,
                    "trade " + trade.id() + " of " + BusinessDays.text(date)
                            + " was cleared on other terms; a new trade needs a new id");
        }
    }

    private void checkTerms(TradeDecoder trade, Series series, int date, long price) {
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

    private void novate(TradeDecoder trade, Command command, Series series, Account buyer, Account seller, long each) {
        long qty = trade.qty();
        long value = Math.multiplyExact(qty, each);
        int bought = positions.find(buyer, series);
        int sold = positions.find(seller, series);
        boolean sameAccount = buyer.number() == seller.number();
        // A close beyond the position closes what is there and opens the rest (TCH 403.03(2)).
        long shortsClosed = closes(buyer, trade.buyerEffect()) ? Math.min(qty, positions.shortQty(bought)) : 0;
        long longsOpened = qty - shortsClosed;
        long sellerLong = Math.addExact(positions.longQty(sold), sameAccount ? longsOpened : 0);
        long longsClosed = closes(seller, trade.sellerEffect()) ? Math.min(qty, sellerLong) : 0;
        market.capacity.checkTrade(series, qty, longsOpened - longsClosed, value);

        command.commit();
        series.tradedOn(market.days.today());
        market.capacity.addTurnover(series, value);
        bought = book(bought, buyer, series, longsOpened, -shortsClosed, value);
        sold = book(sameAccount ? bought : sold, seller, series, -longsClosed, qty - longsClosed, -value);
        confirm(command, trade, Direction.BUY, buyer, series, bought);
        confirm(command, trade, Direction.SELL, seller, series, sold);
        answer(command, YesNo.NO, series.currency(), margins.portfolioOf(bought), margins.portfolioOf(sold));
    }

    private static boolean closes(Account account, Effect effect) {
        return !account.isKeptGross() || effect == Effect.CLOSE;
    }

    private int book(int found, Account account, Series series, long longs, long shorts, long value) {
        int position = found == Positions.NONE ? market.book.open(account, series) : found;
        market.book.hold(
                position, account, series, positions.longQty(position) + longs, positions.shortQty(position) + shorts);
        positions.basis(position, Math.addExact(positions.basis(position), value));
        return position;
    }

    private void confirm(
            Command command, TradeDecoder trade, Direction direction, Account account, Series series, int position) {
        int portfolio = margins.portfolioOf(position);
        account.member()
                .tell(command, confirmed)
                .date(market.days.today())
                .direction(direction)
                .qty(trade.qty())
                .longQty(positions.longQty(position))
                .shortQty(positions.shortQty(position))
                .complete(Command.yesNo(margins.isComplete(portfolio)));
        account.id().put(confirmed, TradeConfirmedEncoder.accountEncodingOffset());
        series.id().put(confirmed, TradeConfirmedEncoder.seriesEncodingOffset());
        terms.putId(confirmed, TradeConfirmedEncoder.tradeEncodingOffset());
        DecimalDecoder price = trade.price();
        confirmed.price().mantissa(price.mantissa()).exponent(price.exponent());
        series.currency().put(margins.requirement(portfolio), confirmed.requirement());
    }

    private void answer(Command command, YesNo duplicate, Currency currency, int buyerPortfolio, int sellerPortfolio) {
        command.answer(accepted)
                .number(command.record().number())
                .sequence(command.record().sequence())
                .duplicate(duplicate)
                .currency(currency.code())
                .buyerComplete(Command.yesNo(margins.isComplete(buyerPortfolio)))
                .sellerComplete(Command.yesNo(margins.isComplete(sellerPortfolio)));
        currency.put(margins.requirement(buyerPortfolio), accepted.buyerRequirement());
        currency.put(margins.requirement(sellerPortfolio), accepted.sellerRequirement());
    }
}
