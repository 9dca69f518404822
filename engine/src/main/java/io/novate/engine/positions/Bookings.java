package io.novate.engine.positions;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The open day's {@link Booking}s, in the order they were made. */
public final class Bookings {
    private final List<Entry> entries = new ArrayList<>();

    /** A booking, the number of the day's trades that came before it, and what it added to the longs and shorts.
     *
     * @param reversesCarried whether it takes out contracts that were brought forward, at the price of their cancelled
     *     trade
     */
    public record Entry(Booking booking, int tradesBefore, long longs, long shorts, boolean reversesCarried) {
        Entry with(Booking other) {
            return new Entry(other, tradesBefore, longs, shorts, false);
        }
    }

    public List<Booking> all() {
        return entries.stream().map(Entry::booking).toList();
    }

    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    public void add(Booking booking, int tradesBefore, long longs, long shorts) {
        entries.add(new Entry(booking, tradesBefore, longs, shorts, false));
    }

    public void add(Entry entry) {
        entries.add(entry);
    }

    public void clear() {
        entries.clear();
    }

    public void replace(List<Entry> others) {
        entries.clear();
        entries.addAll(others);
    }

    /**
     * Puts the bookings in a series on its terms after a corporate action. The series must have those terms already.
     * Only a price of a closed day keeps its size.
     */
    public void onCorporateAction(Series series, Quote oldClose, long oldSize, int lastClosed) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            Booking old = entry.booking;
            if (old.series() != series) {
                continue;
            }
            if (old.pricedOn() == BusinessDays.NONE) {
                entries.set(i, entry.with(Booking.atLastClose(old.account(), series, old.qty())));
            } else if (old.pricedOn() > lastClosed) {
                entries.set(
                        i,
                        entry.with(new Booking(
                                old.account(),
                                series,
                                old.qty(),
                                old.price(),
                                series.terms().size(),
                                old.tradePrice(),
                                old.charged(),
                                old.pricedOn())));
            } else if (entry.reversesCarried) {
                // The action rounds the value of the contracts brought forward, and a cancelled trade must not keep
                // that.
                entries.set(i, entry.with(old));
                add(Booking.atClose(old.account(), series, -old.qty(), oldClose, oldSize), entry.tradesBefore, 0, 0);
                add(Booking.atLastClose(old.account(), series, old.qty()), entry.tradesBefore, 0, 0);
            }
        }
    }

    public void write(StateWriter out, RulesVersion rules) {
        out.each(entries, entry -> {
            Booking booking = entry.booking;
            out.number(booking.account().number())
                    .number(booking.series().number())
                    .number(booking.qty())
                    .number(booking.price());
            out.number(booking.size()).number(booking.tradePrice()).number(booking.charged());
            if (rules != RulesVersion.V1) {
                out.number(booking.pricedOn());
            }
            out.number(entry.tradesBefore).number(entry.longs).number(entry.shorts);
            if (rules != RulesVersion.V1) {
                out.flag(entry.reversesCarried);
            }
        });
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series, RulesVersion rules) {
        in.each(() -> add(new Entry(
                new Booking(
                        accounts.get(in.smallNumber()),
                        series.get(in.smallNumber()),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number(),
                        rules == RulesVersion.V1 ? BusinessDays.NONE : in.smallNumber()),
                in.smallNumber(),
                in.number(),
                in.number(),
                rules != RulesVersion.V1 && in.flag())));
    }
}
