package io.novate.engine.handlers.amendments;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Cause;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.Posting;
import io.novate.engine.handlers.booking.NoticeChanges;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.handlers.history.TradeEffects;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.TradeReversal;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.List;

/**
 * Undoes a trade by giving each account the position and the cash that it would have had without it. Fees, penalties
 * and interest stand.
 */
public final class CurrentTradeReversal implements TradeReversal {
    private final Market market;

    public CurrentTradeReversal(Market market) {
        this.market = market;
    }

    @Override
    public void check(TradeHistory trade) {
        plan(List.of(trade));
    }

    @Override
    public Plan plan(List<TradeHistory> trades) {
        ClearedTrade first = trades.get(0).trade();
        if (!market.history.covers(first.date())) {
            return new Version1TradeReversal(market).plan(trades);
        }
        TradeEffects effects = new TradeEffects(market, trades);
        Rebooking rebooking = new Rebooking(market, Cause.CANCELLATION);
        List<Posting> postings = new ArrayList<>();
        for (TradeEffects.Correction correction : effects.corrections()) {
            long cash = new AccountReversal(market, rebooking, trades, correction).plan();
            postings.add(Posting.of(
                    AccountReversal.payee(correction.account()),
                    CashKind.COMPENSATION,
                    first.series().currency(),
                    cash));
        }
        rebooking.record(first.series(), effects.reversal());
        rebooking.checkRoom();
        return new Plan(postings, command -> {
            NoticeChanges notices = new NoticeChanges(market, command, Cause.CANCELLATION);
            effects.accounts().forEach(account -> notices.replace(account, first.series(), effects.notices(account)));
            rebooking.applyChecked(command);
            effects.restatements().forEach(restatement -> restate(command, restatement));
            effects.offsetChanges()
                    .forEach(change ->
                            market.offsets.add(change.date(), change.account(), first.series(), change.qty()));
        });
    }

    /** Later amendments of the other trades must start from what those trades would have been. */
    private void restate(Command command, Step.Restated change) {
        if (change.tradeDate() <= market.days.lastForgotten()) {
            return;
        }
        TradeHistory history =
                market.histories.of(requireNonNull(market.trades.find(change.tradeDate(), change.trade())));
        if (history.part(change.part()).isActive()) {
            market.histories.put(
                    command,
                    history.with(
                            market.days.today(),
                            history.parts().stream()
                                    .map(part -> part.number() == change.part()
                                            ? part.restated(change.opened(), change.price())
                                            : part)
                                    .toList()));
        }
    }
}
