package io.novate.engine.trades;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The trades of the open day, of the closed days within the window, and of a night session ahead of its day. */
public final class TradeLog {
    private final List<DayTrades> days = new ArrayList<>();
    private final TradeTerms sought = new TradeTerms();
    private DayTrades latest = new DayTrades();

    /** It has no date until its first trade. */
    private DayTrades next = new DayTrades();

    private @Nullable DayTrades spare;

    /** Takes one trade. */
    public interface Visitor {
        void visit(Account buyer, Account seller, Series series, long qty, long price);
    }

    /** Visits the open day's trades, in order of arrival. */
    public void forEachToday(Market market, Visitor visitor) {
        Register<Account> accounts = market.accounts.accounts();
        for (int number = 0; number < latest.count(); number++) {
            TradeTerms trade = latest.load(number);
            visitor.visit(
                    accounts.get(trade.buyer()),
                    accounts.get(trade.seller()),
                    market.listings.series().get(trade.series()),
                    trade.qty(),
                    trade.price());
        }
    }

    public @Nullable ClearedTrade find(Market market, int date, String id) {
        DayTrades day = of(date, market);
        sought.id(id);
        int number = day.find(sought);
        return number == DayTrades.NONE ? null : day.get(number, market);
    }

    public Stream<ClearedTrade> on(Market market, int date) {
        return of(date, market).stream(market, trade -> true);
    }

    /** Those that have one of some accounts, by number, on either side. */
    public Stream<ClearedTrade> on(Market market, int date, IntPredicate party) {
        return of(date, market).stream(market, trade -> party.test(trade.buyer()) || party.test(trade.seller()));
    }

    public Stream<ClearedTrade> in(Market market, int date, Series series) {
        return of(date, market).stream(market, trade -> trade.series() == series.number());
    }

    public int countToday() {
        return latest.count();
    }

    /** How many trades the open day can have without taking more memory. */
    public int roomToday() {
        return latest.room();
    }

    /** What all the days have taken outside the heap. */
    public long directBytes() {
        return sum(DayTrades::room) * DayTrades.ROW_BYTES;
    }

    /** How many trades take room in the heap too, because their ids did not rise. */
    public long countIndexed() {
        return sum(DayTrades::countIndexed);
    }

    private long sum(ToIntFunction<DayTrades> measure) {
        long sum = measure.applyAsInt(next) + (spare == null ? 0L : measure.applyAsInt(spare));
        for (int i = 0; i < days.size(); i++) {
            sum += measure.applyAsInt(days.get(i));
        }
        return sum;
    }

    /** An account's trades in a series, from one place in the open day up to another. */
    public Stream<ClearedTrade> today(Market market, int from, int to, Series series, Account account) {
        return latest.stream(
                market,
                from,
                to,
                trade -> trade.series() == series.number()
                        && (trade.buyer() == account.number() || trade.seller() == account.number()));
    }

    public boolean isEmpty() {
        return days.isEmpty();
    }

    DayTrades night() {
        return next;
    }

    DayTrades open(int date) {
        latest = next;
        latest.date(date);
        days.add(latest);
        next = spare == null ? new DayTrades() : spare;
        spare = null;
        return latest;
    }

    /** Called after a close, when every day in the log is a closed one. */
    public void forgetBeyond(int windowDays) {
        while (days.size() > windowDays) {
            spare = days.remove(0);
            spare.reset();
        }
    }

    /** The trades of a clearing date. */
    DayTrades of(int date, Market market) {
        if (latest.date() == date) {
            return latest;
        }
        if (next.date() == date) {
            return next;
        }
        for (int i = days.size() - 1; i >= 0; i--) {
            if (days.get(i).date() == date) {
                return days.get(i);
            }
        }
        if (!days.isEmpty() && next.count() == 0 && date == market.holidays.nextBusinessDay(latest.date())) {
            return next;
        }
        market.days.checkRemembered(date);
        throw new Refusal(
                Reason.WRONG_DATE,
                BusinessDays.text(date) + " has not been opened as a business day, and is not the next");
    }

    public void write(StateWriter out) {
        out.each(days, day -> day.write(out));
        next.write(out);
    }

    public void read(StateReader in) {
        in.each(() -> {
            latest = new DayTrades();
            latest.read(in);
            days.add(latest);
        });
        next.read(in);
    }
}
