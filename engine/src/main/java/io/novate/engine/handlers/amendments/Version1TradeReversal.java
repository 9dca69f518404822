package io.novate.engine.handlers.amendments;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.collateral.Posting;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.handlers.options.ExerciseRun;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.TradeReversal;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Undoes a trade under rules version 1, by booking the opposite of each part in the account that has the part. That is
 * right only if nothing else has happened to the contracts. It also serves for trades from before an upgrade, which
 * have no history.
 */
public final class Version1TradeReversal implements TradeReversal {
    private final Market market;

    public Version1TradeReversal(Market market) {
        this.market = market;
    }

    @Override
    public Plan plan(List<TradeHistory> trades) {
        ClearedTrade first = trades.get(0).trade();
        Rebooking reversal = new Rebooking(market, Cause.CANCELLATION);
        List<Posting> postings = new ArrayList<>();
        // Reverse the newest trade first, so that each reversal finds the position as its trade left it.
        for (int i = trades.size() - 1; i >= 0; i--) {
            TradeHistory history = trades.get(i);
            for (Part part : history.active()
                    .sorted(Comparator.comparingInt(any -> -any.number()))
                    .toList()) {
                market.defaults.checkNotSettled(part.holder(market.days.today()).member());
                if (first.series().expiresBy(market.days.lastClosed())) {
                    postings.add(compensation(history, part));
                } else {
                    reverse(reversal, history, part);
                }
            }
        }
        reversal.record(
                first.series(),
                new Step.Corrected(reversal.accounts()
                        .map(account -> reversal.changeOf(account, first.series()))
                        .toList()));
        reversal.checkRoom();
        return new Plan(postings, reversal::applyChecked);
    }

    @Override
    public void check(TradeHistory trade) {
        // Version 1 answers a trial without planning it.
    }

    private void reverse(Rebooking reversal, TradeHistory history, Part part) {
        Account holder = part.holder(market.days.today());
        boolean leavesLong = part.direction() == Direction.SELL
                && Math.min(part.opened(), reversal.held(holder, history.trade().series(), -1)) < part.qty();
        if (leavesLong && holder.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            holder = market.rules().moves().suspenseFor(holder);
        }
        Account omnibus = holder.member().own(AccountType.OMNIBUS_CLIENT);
        boolean swept = leavesLong && holder.terms().longOnly() && holder.isKeptGross() && part.opened() == part.qty();
        if (swept && omnibus != null && reversal.held(omnibus, history.trade().series(), -1) >= part.qty()) {
            holder = omnibus;
        }
        reversal.deal(
                history.booking(
                        part, holder, -part.qty(), part.price(), history.trade().price(), 0),
                part.opened(),
                history.trade().id());
    }

    /**
     * Returns the posting that cancels a part in a series that has already settled. No contracts are left to reverse,
     * so it pays back what they gained or lost between the trade and settlement.
     */
    private Posting compensation(TradeHistory history, Part part) {
        Series series = history.trade().series();
        Quote last = series.isOption() ? series.exercisedAt() : series.settlement();
        if (series.product().isPhysical() || !last.isFor(series.terms().closeOut())) {
            throw new CommandRejectedException(
                    Reason.SERIES_EXPIRED, series + " ended with no cash settlement that could be reversed");
        }
        long finalValue = series.isOption()
                ? ExerciseRun.automaticValue(market.rulebook, series, last.price())
                : series.settlementValue();
        Account holder = part.holder(market.days.today());
        long paid = history.booking(
                        part,
                        holder,
                        part.qty(),
                        history.trade().price(),
                        history.trade().price(),
                        0)
                .value();
        return Posting.of(
                holder,
                CashKind.COMPENSATION,
                series.currency(),
                Math.subtractExact(paid, Math.multiplyExact(part.signed(part.qty()), finalValue)));
    }
}
