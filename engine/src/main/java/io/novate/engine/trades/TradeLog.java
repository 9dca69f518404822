package io.novate.engine.trades;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Refusal;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The trades of the open day, and of the closed days within the window. */
public final class TradeLog {
    private final List<DayTrades> days = new ArrayList<>();
    private @Nullable DayTrades latest;
    private @Nullable DayTrades spare;

    /** Takes one trade. */
    public interface Visitor {
        void visit(Account buyer, Account seller, Series series, long qty, long price);
    }

    /** Visits the open day's trades, in order of arrival. */
    public void forEachToday(Market market, Visitor visitor) {
        of(market.days.today(), market.days).forEach(market, visitor);
    }

    public boolean isEmpty() {
        return days.isEmpty();
    }

    public void open(int date) {
        DayTrades day = spare == null ? new DayTrades() : spare;
        spare = null;
        day.reset(date);
        days.add(day);
        latest = day;
    }

    /** Called after a close, when every day in the log is a closed one. */
    public void forgetBeyond(int windowDays) {
        while (days.size() > windowDays) {
            spare = days.remove(0);
        }
    }

    /** The trades of a clearing date. */
    DayTrades of(int date, BusinessDays calendar) {
        if (latest != null && latest.date() == date) {
            return latest;
        }
        for (int i = days.size() - 1; i >= 0; i--) {
            if (days.get(i).date() == date) {
                return days.get(i);
            }
        }
        calendar.checkRemembered(date);
        throw new Refusal(Reason.WRONG_DATE, BusinessDays.text(date) + " has not been opened as a business day");
    }

    public void write(StateWriter out) {
        out.each(days, day -> day.write(out));
    }

    public void read(StateReader in) {

        in.each(() -> {
            DayTrades day = new DayTrades();
            day.read(in);
            days.add(day);
            latest = day;
        });
    }
}
