package io.novate.engine.positions;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The open day's {@link Booking}s, in the order they were made. */
public final class Bookings {
    private final List<Booking> bookings = new ArrayList<>();

    public List<Booking> all() {
        return Collections.unmodifiableList(bookings);
    }

    public void add(Booking booking) {
        bookings.add(booking);
    }

    public void clear() {
        bookings.clear();
    }

    public void write(StateWriter out) {
        out.each(bookings, booking -> {
            out.number(booking.account().number())
                    .number(booking.series().number())
                    .number(booking.qty())
                    .number(booking.price());
            out.number(booking.size()).number(booking.tradePrice()).number(booking.charged());
        });
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series) {
        in.each(() -> add(new Booking(
                accounts.get(in.smallNumber()),
                series.get(in.smallNumber()),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number())));
    }
}
