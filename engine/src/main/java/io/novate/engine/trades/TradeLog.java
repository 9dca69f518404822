package io.novate.engine.trades;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The trades of the open day, of the closed days in the retention window, and of the next day's night session. */
public final class TradeLog {
    private final List<DayTrades> kept = new ArrayList<>();
    private final TradeTerms sought = new TradeTerms();
    private DayTrades latest;

    /** The night session's trades, for the next clearing day. It has no date until its first trade. */
    private DayTrades next;

    private @Nullable DayTrades spare;
    private final BusinessDays days;
    private final Holidays holidays;
    private final Register<Account> accounts;
    private final Register<Series> listed;

    public TradeLog(BusinessDays days, Holidays holidays, Register<Account> accounts, Register<Series> listed) {
        this.days = days;
        this.holidays = holidays;
        this.accounts = accounts;
        this.listed = listed;
        latest = new DayTrades(accounts, listed);
        next = new DayTrades(accounts, listed);
    }

    /** Receives one trade from {@link #forEachToday}. */
    public interface Visitor {
        void visit(Account buyer, Account seller, Series series, long qty, long price);
    }

    /** Visits the open day's trades, in order of arrival. */
    public void forEachToday(Visitor visitor) {

        for (int number = 0; number < latest.count(); number++) {
            TradeTerms trade = latest.load(number);
            visitor.visit(
                    accounts.get(trade.buyer()),
                    accounts.get(trade.seller()),
                    listed.get(trade.series()),
                    trade.qty(),
                    trade.price());
        }
    }

    public @Nullable ClearedTrade find(int date, String id) {
        DayTrades day = of(date);
        sought.id(id);
        int number = day.find(sought);
        return number == DayTrades.NONE ? null : day.get(number);
    }

    public Stream<ClearedTrade> on(int date) {
        return of(date).stream(trade -> true);
    }

    /** Returns a date's trades in which the buyer's or the seller's account number passes a test. */
    public Stream<ClearedTrade> on(int date, IntPredicate party) {
        return of(date).stream(trade -> party.test(trade.buyer()) || party.test(trade.seller()));
    }

    public Stream<ClearedTrade> in(int date, Series series) {
        return of(date).stream(trade -> trade.series() == series.number());
    }

    /** Returns the open day and the closed days that are kept, from a date on, oldest first. */
    public List<DayTrades> since(int date) {
        return kept.stream().filter(day -> day.date() >= date).toList();
    }

    /** Returns the price of a series' last uncancelled trade today. The first {@code skipped} trades do not count. */
    public OptionalLong lastPriceToday(Series series, int skipped, BiPredicate<DayTrades, TradeTerms> cancelled) {
        for (int number = series.wasTradedOn(days.today()) ? latest.count() - 1 : -1; number >= skipped; number--) {
            TradeTerms trade = latest.load(number);
            if (trade.series() == series.number() && !cancelled.test(latest, trade)) {
                return OptionalLong.of(trade.price());
            }
        }
        return OptionalLong.empty();
    }

    public int countToday() {
        return latest.count();
    }

    /** How many trades the open day can have without taking more memory. */
    public int roomToday() {
        return latest.room();
    }

    /** How many bytes outside the heap the trades of all days occupy. */
    public long directBytes() {
        return sum(DayTrades::room) * DayTrades.ROW_BYTES;
    }

    /** How many trades also need heap memory for a hash index, because their ids arrived out of order. */
    public long countIndexed() {
        return sum(DayTrades::countIndexed);
    }

    private long sum(ToIntFunction<DayTrades> measure) {
        long sum = measure.applyAsInt(next) + (spare == null ? 0L : measure.applyAsInt(spare));
        for (int i = 0; i < kept.size(); i++) {
            sum += measure.applyAsInt(kept.get(i));
        }
        return sum;
    }

    /** Returns an account's trades in a series, among the open day's trades from {@code from} up to {@code to}. */
    public Stream<ClearedTrade> today(int from, int to, Series series, Account account) {
        return latest.stream(
                from,
                to,
                trade -> trade.series() == series.number()
                        && (trade.buyer() == account.number() || trade.seller() == account.number()));
    }

    public boolean isEmpty() {
        return kept.isEmpty();
    }

    public DayTrades night() {
        return next;
    }

    /** Starts a day's trades, which begin with those of its night session. */
    public DayTrades open(int date) {
        latest = next;
        latest.date(date);
        kept.add(latest);
        next = spare == null ? new DayTrades(accounts, listed) : spare;
        spare = null;
        return latest;
    }

    /** Drops the days that have left the retention window. Call it only after a close, when no day is open. */
    public void forgetBeyond(int windowDays) {
        while (kept.size() > windowDays) {
            spare = kept.remove(0);
            spare.reset();
        }
    }

    /** Returns the trades of a clearing date. Rejects a date that is neither kept nor the next business day. */
    public DayTrades of(int date) {
        if (latest.date() == date) {
            return latest;
        }
        if (next.date() == date) {
            return next;
        }
        for (int i = kept.size() - 1; i >= 0; i--) {
            if (kept.get(i).date() == date) {
                return kept.get(i);
            }
        }
        if (!kept.isEmpty() && next.count() == 0 && date == holidays.nextBusinessDay(latest.date())) {
            return next;
        }
        days.checkRemembered(date);
        throw new CommandRejectedException(
                Reason.WRONG_DATE,
                BusinessDays.text(date) + " has not been opened as a business day, and is not the next");
    }

    public void write(StateWriter out) {
        out.each(kept, day -> day.write(out));
        next.write(out);
    }

    public void read(StateReader in) {
        in.each(() -> {
            latest = new DayTrades(accounts, listed);
            latest.read(in);
            kept.add(latest);
        });
        next.read(in);
    }
}
