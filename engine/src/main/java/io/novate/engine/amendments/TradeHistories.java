package io.novate.engine.amendments;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TradeChangedEncoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import io.novate.engine.trades.TradeLog;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The histories of the trades in the retention window that have been changed or went into a suspense account. */
public final class TradeHistories {
    private final NavigableMap<Key, TradeHistory> histories =
            new TreeMap<>(Comparator.comparingInt(Key::date).thenComparing(Key::id));

    /** The late amendments that an operator has permitted today, each as its member, date and trade. */
    private final SortedSet<String> permits = new TreeSet<>();

    private final BusinessDays days;
    private final TradeLog trades;

    public TradeHistories(BusinessDays days, TradeLog trades) {
        this.days = days;
        this.trades = trades;
    }

    private record Key(int date, String id) {
        static Key of(ClearedTrade trade) {
            return new Key(trade.date(), trade.id());
        }
    }

    /** Updates a night trade's history when its day books it. Only then is it known how many contracts it opened. */
    public void onBooked(ClearedTrade trade) {
        histories.computeIfPresent(
                Key.of(trade),
                (key, old) -> new TradeHistory(
                        trade,
                        old.reportedBuyer(),
                        old.reportedSeller(),
                        old.changedOn(),
                        TradeHistory.untouched(trade).parts()));
    }

    public TradeHistory of(ClearedTrade trade) {
        TradeHistory history = histories.get(Key.of(trade));
        return history == null ? TradeHistory.untouched(trade) : history;
    }

    /**
     * Returns the history of the trade that a command names. If no part passes the test, the trade is rejected as
     * unknown, so that a member cannot learn of other members' trades.
     */
    public TradeHistory require(int date, String id, Predicate<Part> anyPart) {
        ClearedTrade trade = trades.find(date, id);
        if (trade == null || of(trade).parts().stream().noneMatch(anyPart)) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_TRADE,
                    "no such trade as " + id + " of " + BusinessDays.text(date)
                            + " has been cleared; check its id and trade-date, or send this again once it has");
        }
        return of(trade);
    }

    /** Returns every history, by trade date and id. */
    public Collection<TradeHistory> all() {
        return Collections.unmodifiableCollection(histories.values());
    }

    /** Whether any trade of that date, or of a later one, has a history. */
    public boolean hasAnyOn(int date) {
        return !histories.isEmpty() && histories.lastKey().date >= date;
    }

    public boolean isCancelled(int date, String id) {
        TradeHistory history = histories.get(new Key(date, id));
        return history != null && history.isCancelled();
    }

    /** Records that a side of a trade went into a suspense account, and notifies that account's member. */
    public void suspend(Command command, ClearedTrade trade, String reportedBuyer, String reportedSeller) {
        TradeHistory history = new TradeHistory(
                trade, reportedBuyer, reportedSeller, trade.date(), of(trade).parts());
        histories.put(Key.of(trade), history);
        history.parts().stream()
                .filter(part -> part.cause() == Cause.SUSPENSE)
                .forEach(part -> notifyMember(command, history, part));
    }

    /** Records a change, and tells the members whose parts it concerns. */
    public void put(Command command, TradeHistory history) {
        Set<Part> before = new HashSet<>(of(history.trade()).parts());
        histories.put(Key.of(history.trade()), history);
        history.parts().stream()
                .filter(part -> !before.contains(part))
                .forEach(part -> notifyMember(command, history, part));
    }

    private void notifyMember(Command command, TradeHistory history, Part part) {
        TradeChangedEncoder event = part.account().member().beginEvent(command, new TradeChangedEncoder());
        event.date(days.today())
                .trade(history.trade().id())
                .tradeDate(history.trade().date())
                .part(part.number())
                .account(part.account().id().text())
                .series(history.trade().series().id().text())
                .direction(part.direction())
                .qty(part.qty())
                .state(part.state())
                .cause(part.cause())
                .reported(
                        part.cause() != Cause.SUSPENSE
                                ? ""
                                : part.number() == 1 ? history.reportedBuyer() : history.reportedSeller());
        Fixed.put(part.price(), event.price());
    }

    public void permit(Member member, ClearedTrade trade) {
        permits.add(permitFor(member, trade));
    }

    public boolean isPermitted(Member member, ClearedTrade trade) {
        return permits.contains(permitFor(member, trade));
    }

    private static String permitFor(Member member, ClearedTrade trade) {
        return member.number() + " " + trade.date() + " " + trade.id();
    }

    /**
     * At a close, ends the day's permits and empties the APT accounts. It drops each history that has left the
     * retention window, unless it changed today and so is still needed for today's reports.
     */
    public void atClose() {
        permits.clear();
        histories
                .headMap(new Key(days.lastForgotten() + 1, ""))
                .values()
                .removeIf(history -> history.changedOn() < days.lastClosed());
        histories.replaceAll((key, history) -> history.active().allMatch(part -> part.apt() == null)
                ? history
                : history.with(
                        history.changedOn(),
                        history.parts().stream()
                                .map(part -> part.waitingIn(null))
                                .toList()));
    }

    public void write(StateWriter out) {
        out.each(permits, out::text);
        out.each(histories.values(), history -> {
            history.trade().write(out);
            out.text(history.reportedBuyer()).text(history.reportedSeller());
            out.number(history.changedOn()).each(history.parts(), part -> part.write(out));
        });
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        in.each(() -> permits.add(in.text()));
        in.each(() -> {
            ClearedTrade trade = ClearedTrade.read(in, accounts, listed);
            histories.put(
                    Key.of(trade),
                    new TradeHistory(
                            trade, in.text(), in.text(), in.smallNumber(), in.list(() -> Part.read(in, accounts))));
        });
    }
}
