package io.novate.engine.handlers.positions;

import io.novate.codecs.sbe.DecimalEncoder;
import io.novate.codecs.sbe.PositionStatedEncoder;
import io.novate.codecs.sbe.PositionsStatedEncoder;
import io.novate.codecs.sbe.RequestPositionsDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;

/** Tells a member what one of its accounts holds. */
public final class PositionRequestHandler {
    private final Market market;

    public PositionRequestHandler(Market market) {
        this.market = market;
    }

    /** Publishes one event with the number of positions in the account, and then one event for each position. */
    public void onRequestPositions(RequestPositionsDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        Positions positions = market.positions;
        int[] held = positions.of(account).toArray();
        command.accept();
        command.markAsUnchanged();
        account.member()
                .beginEvent(command, new PositionsStatedEncoder())
                .date(market.days.today())
                .request(given.request())
                .account(given.account())
                .side(account.side())
                .positions(held.length);
        for (int position : held) {
            Series series = positions.series(position);
            PositionStatedEncoder event = account.member().beginEvent(command, new PositionStatedEncoder());
            event.date(market.days.today())
                    .request(given.request())
                    .account(given.account())
                    .side(account.side())
                    .businessDate(market.days.current())
                    .series(series.id().text())
                    .longQty(positions.longQty(position))
                    .shortQty(positions.shortQty(position));
            putPriceOrNone(series.settlement(), event.price());
            putPriceOrNone(series.lastClose(), event.lastClose());
        }
    }

    private static void putPriceOrNone(Quote quote, DecimalEncoder field) {
        if (quote.isKnown()) {
            Fixed.put(quote.price(), field);
        } else {
            Fixed.putNone(field);
        }
    }
}
