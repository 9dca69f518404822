package io.novate.engine.handlers.amendments;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.CancelSeriesDecoder;
import io.novate.codecs.sbe.CancelTradeDecoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.PartState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Posting;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.handlers.options.ExerciseRun;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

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
            Currency currency = trade.series().currency();
            cancel(
                    command,
                    List.of(history),
                    List.of(
                            Posting.of(
                                    trade.buyer().account(),
                                    CashKind.FINE,
                                    currency,
                                    -Fixed.charge(given.buyerPenalty(), currency.decimals(), "buyer-penalty")),
                            Posting.of(
                                    trade.seller().account(),
                                    CashKind.FINE,
                                    currency,
                                    -Fixed.charge(given.sellerPenalty(), currency.decimals(), "seller-penalty"))));
        });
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
        }
        command.accept();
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
        ClearedTrade first = histories.get(0).trade();
        boolean night = first.date() > market.days.current();
        Rebooking reversal = new Rebooking(market, Cause.CANCELLATION);
        List<Posting> postings = new ArrayList<>();
        // Reverse the newest trade first, so that each reversal finds the position as its trade left it.
        for (int i = histories.size() - 1; i >= 0 && !night; i--) {
            TradeHistory history = histories.get(i);
            for (Part part : history.active()
                    .sorted(Comparator.comparingInt(any -> -any.number()))
                    .toList()) {
                Member holder = part.holder(market.days.today()).member();
                if (!market.defaults.isOpen(holder)) {
                    // The waterfall has already shared a settled default's loss, so nothing may add to it.
                    holder.checkNotInDefault();
                }
                if (first.series().expiresBy(market.days.lastClosed())) {
                    postings.add(compensation(history, part));
                } else {
                    reverse(reversal, history, part);
                }
            }
        }
        postings.addAll(penalties);
        reversal.checkRoom();
        market.ledger.acceptAndPost(command, postings);
        reversal.applyChecked(command);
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

    private void reverse(Rebooking reversal, TradeHistory history, Part part) {
        Account holder = part.holder(market.days.today());
        boolean leavesLong = part.direction() == Direction.SELL
                && Math.min(part.opened(), reversal.held(holder, history.trade().series(), -1)) < part.qty();
        if (leavesLong && holder.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            holder = requireNonNull(holder.member().own(AccountType.SUSPENSE));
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
