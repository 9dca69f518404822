package io.novate.engine.market;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Instructions;
import io.novate.engine.margin.Capacity;
import io.novate.engine.margin.Margins;
import io.novate.engine.options.ExerciseNotices;
import io.novate.engine.positions.Book;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Listings;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.trades.TradeLog;

/** Every register and book, and the order in which they are written. */
public final class Market {
    public final Rulebook rulebook = new Rulebook();
    public final BusinessDays days = new BusinessDays();
    public final Instructions instructions = new Instructions(days);
    public final Accounts accounts = new Accounts();
    public final Listings listings = new Listings(days);
    public final Positions positions = new Positions(accounts.accounts(), listings.series());
    public final Capacity capacity = new Capacity();
    public final Margins margins = new Margins(positions);
    public final Book book = new Book(positions, margins, capacity, days);
    public final Ledger ledger = new Ledger(days);
    public final ExerciseNotices notices = new ExerciseNotices();
    public final TradeLog trades = new TradeLog();

    /** Whether anything but the rulebook has been given. */
    public boolean isSetUp() {
        return accounts.members().size() > 0 || listings.products().size() > 0 || !trades.isEmpty();
    }

    /** The state that a day's digest covers. Past trades are left to the journal's digest. */
    public void writeBusinessState(StateWriter out) {
        rulebook.write(out);
        days.write(out);
        accounts.write(out);
        listings.write(out);
        book.write(out);
        capacity.write(out);
        ledger.write(out);
        notices.write(out);
        instructions.write(out);
    }

    public void write(StateWriter out) {
        writeBusinessState(out);
        trades.write(out);
    }

    public void read(StateReader in) {
        rulebook.read(in);
        days.read(in);
        accounts.read(in);
        listings.read(in);
        listings.series().all().forEach(capacity::reweigh);
        book.read(in, accounts.accounts(), listings.series());
        capacity.read(in);
        ledger.read(in, accounts.members());
        notices.read(in);
        instructions.read(in);
        trades.read(in);
    }
}
