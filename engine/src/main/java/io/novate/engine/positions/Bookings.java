package io.novate.engine.positions;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The open day's {@link Booking}s, in the order they were made. */
public final class Bookings {
    private final List<Entry> entries = new ArrayList<>();

    /** A booking, the number of the day's trades that came before it, and what it added to the longs and shorts. */
    public record Entry(Booking booking, int tradesBefore, long longs, long shorts) {}

    public List<Booking> all() {
        return entries.stream().map(Entry::booking).toList();
    }

    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    public void add(Booking booking, int tradesBefore, long longs, long shorts) {
        entries.add(new Entry(booking, tradesBefore, longs, shorts));
    }

    public void clear() {
        entries.clear();
    }

    /** Puts the bookings in a product's series on their terms after a corporate action. */
    public void onCorporateAction(Product product, int lastClosed) {
        entries.replaceAll(entry -> entry.booking.series().product() == product
                ? new Entry(entry.booking.adjusted(lastClosed), entry.tradesBefore, entry.longs, entry.shorts)
                : entry);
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
        });
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series, RulesVersion rules) {
        in.each(() -> add(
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
                in.number()));
    }
}
