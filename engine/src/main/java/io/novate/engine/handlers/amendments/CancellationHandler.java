package io.novate.engine.handlers.amendments;

import io.novate.codecs.sbe.CancelSeriesDecoder;
import io.novate.codecs.sbe.CancelTradeDecoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.PartState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Posting;
import io.novate.engine.market.Market;
import io.novate.engine.market.TradeReversal;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.List;
import java.util.stream.Stream;

/** Cancels trades at the exchange's request (TCH 409), by booking opposite entries today. The trades' fees stay due. */
public final class CancellationHandler {
    private final Market market;

    public CancellationHandler(Market market) {
        this.market = market;
    }

    /**
     * Reverses one trade wherever its parts now are, and charges any penalties to its buyer and seller. With {@code
     * check=yes}, it only answers whether the trade can be cancelled.
     */
    public void onCancelTrade(CancelTradeDecoder given, Command command) {
        if (given.check() == YesNo.YES) {
            checkOnly(given, command);
            return;
        }
        market.idempotency.applyOnce(command, null, () -> {
            TradeHistory history = market.histories.require(tradeDate(given.tradeDate()), given.trade(), part -> true);
            history.checkStands();
            ClearedTrade trade = history.trade();

            cancel(
                    command,
                    List.of(history),
                    List.of(
                            penalty(trade, trade.buyer(), given.buyerPenalty(), "buyer-penalty"),
                            penalty(trade, trade.seller(), given.sellerPenalty(), "seller-penalty")));
        });
    }

    private Posting penalty(ClearedTrade trade, ClearedTrade.Party party, DecimalDecoder given, String key) {
        Currency currency = trade.series().currency();
        long amount = Fixed.charge(given, currency.decimals(), key);
        return Posting.of(
                        market.rules().defaults().penalised(party.account(), amount), CashKind.FINE, currency, -amount)
                .because("the " + key + " that the exchange gave");
    }

    /**
     * Accepts the command, and changes nothing, if the trade is not cancelled or was cancelled by this same
     * instruction. A gateway that replaces a trade needs this answer before it sends the new trade.
     */
    private void checkOnly(CancelTradeDecoder given, Command command) {
        TradeHistory history = market.histories.require(tradeDate(given.tradeDate()), given.trade(), part -> true);
        if (history.parts().stream()
                .noneMatch(part -> part.state() == PartState.CANCELLED
                        && part.instruction().equals(given.id()))) {
            history.checkStands();
            if (history.trade().date() <= market.days.current()) {
                market.rules().reversal().check(history);
            }
        }
        command.accept();
        command.markAsUnchanged();
    }

    /** Reverses all of one day's trades in a series that are not cancelled already. */
    public void onCancelSeries(CancelSeriesDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            Series series = market.listings.series().require(given.series());
            List<TradeHistory> uncancelled = market.trades
                    .in(tradeDate(given.tradeDate()), series)
                    .map(market.histories::of)
                    .filter(history -> !history.isCancelled())
                    .toList();
            if (uncancelled.isEmpty()) {
                throw new CommandRejectedException(
                        Reason.UNKNOWN_TRADE, series + " has no trade to cancel on that day");
            }
            cancel(command, uncancelled, List.of());
        });
    }

    /**
     * Returns the date of the trade to cancel, which is today unless one is given. A later date is a night session's,
     * whose trades can be cancelled even when no day is open.
     */
    private int tradeDate(int given) {
        return given > market.days.current() ? given : market.days.orToday(given);
    }

    private void cancel(Command command, List<TradeHistory> histories, List<Posting> penalties) {
        market.calls.renewAfter(command, () -> undo(command, histories, penalties));
    }

    private void undo(Command command, List<TradeHistory> histories, List<Posting> penalties) {
        ClearedTrade first = histories.get(0).trade();
        boolean night = first.date() > market.days.current();
        TradeReversal.Plan plan =
                night ? TradeReversal.Plan.NOTHING : market.rules().reversal().plan(histories);
        market.ledger.acceptAndPost(
                command,
                Stream.concat(plan.postings().stream(), penalties.stream()).toList());
        plan.rebook().accept(command);
        for (TradeHistory history : histories) {
            market.histories.put(
                    command,
                    history.with(
                            market.days.today(),
                            history.parts().stream()
                                    .map(part -> part.isActive() ? part.cancelled(command.id()) : part)
                                    .toList()));
            new OfferHandler(market).onCancelled(command, history.trade());
        }
        if (night) {
            market.night.remargin();
        }
    }
}
