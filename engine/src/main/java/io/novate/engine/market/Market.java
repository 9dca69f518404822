package io.novate.engine.market;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.amendments.Histories;
import io.novate.engine.amendments.Offers;
import io.novate.engine.calls.Calls;
import io.novate.engine.calls.ShortfallWatch;
import io.novate.engine.collateral.Covers;
import io.novate.engine.collateral.Interest;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.days.Instructions;
import io.novate.engine.defaults.Auctions;
import io.novate.engine.defaults.Defaults;
import io.novate.engine.delivery.Deliveries;
import io.novate.engine.delivery.Tenders;
import io.novate.engine.margin.AdditionalMargins;
import io.novate.engine.margin.Capacity;
import io.novate.engine.margin.Credits;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.margin.Margins;
import io.novate.engine.margin.PositionLimits;
import io.novate.engine.margin.RiskModel;
import io.novate.engine.options.ExerciseNotices;
import io.novate.engine.positions.Book;
import io.novate.engine.positions.Bookings;
import io.novate.engine.positions.OffsetLog;
import io.novate.engine.positions.Positions;
import io.novate.engine.positions.Sweeps;
import io.novate.engine.products.Listings;
import io.novate.engine.reservefund.Exposures;
import io.novate.engine.reservefund.Fund;
import io.novate.engine.reservefund.StressMoves;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.stock.CoveredCalls;
import io.novate.engine.stock.Obligations;
import io.novate.engine.trades.NightSession;
import io.novate.engine.trades.TradeLog;
import io.novate.engine.vault.Parties;
import io.novate.engine.vault.Vault;

/** Every register and book, and the order in which they are written. */
public final class Market {
    public final Rulebook rulebook = new Rulebook();
    public final BusinessDays days = new BusinessDays();
    public final Holidays holidays = new Holidays();
    public final Instructions instructions = new Instructions(days, rulebook);
    public final Accounts accounts = new Accounts();
    public final Listings listings = new Listings(days, rulebook);
    public final Positions positions = new Positions(accounts.accounts(), listings.series());
    public final MarginClasses classes = new MarginClasses();
    public final Credits credits = new Credits();
    public final RiskModel model = new RiskModel(classes, days);
    public final Capacity capacity = new Capacity(model);
    public final Covers covers = new Covers();
    public final AdditionalMargins additional = new AdditionalMargins();
    public final PositionLimits limits = new PositionLimits();
    public final Margins margins = new Margins(positions, model, credits, covers, additional, limits);
    public final Book book = new Book(positions, margins, capacity, days);
    public final Defaults defaults = new Defaults();
    public final Ledger ledger = new Ledger(covers, days, defaults::onPosted);
    public final Pledges pledges = new Pledges(covers, listings.exchangeRates(), days);
    public final Interest interest = new Interest();
    public final Calls calls = new Calls(rulebook, days);
    public final ShortfallWatch watch = new ShortfallWatch(rulebook, days, covers, calls);
    public final ExerciseNotices notices = new ExerciseNotices();
    public final TradeLog trades = new TradeLog();
    public final NightSession night = new NightSession(this);
    public final Bookings bookings = new Bookings();
    public final OffsetLog offsets = new OffsetLog();
    public final Sweeps sweeps = new Sweeps(this);
    public final Histories histories = new Histories();
    public final Offers offers = new Offers();
    public final Parties parties = new Parties();
    public final Vault vault = new Vault();
    public final Tenders tenders = new Tenders();
    public final Deliveries deliveries = new Deliveries();
    public final Obligations obligations = new Obligations();
    public final CoveredCalls coveredCalls = new CoveredCalls(this);
    public final StressMoves stress = new StressMoves();
    public final Exposures exposures = new Exposures();
    public final Fund fund = new Fund(this);
    public final Auctions auctions = new Auctions(this);

    /** Whether anything that depends on the rulebook has been given. */
    public boolean isSetUp() {
        return accounts.members().size() > 0 || listings.products().size() > 0 || !trades.isEmpty();
    }

    /** Brings margin up to date with what has been listed. */
    public void onListed() {
        capacity.list(listings);
        model.list(listings.series().all());
    }

    /** The state that a day's digest covers. Past trades are left to the journal's digest. */
    public void writeBusinessState(StateWriter out) {
        write(out, false);
    }

    public void write(StateWriter out) {
        write(out, true);
    }

    private void write(StateWriter out, boolean withTrades) {
        rulebook.write(out);
        days.write(out);
        holidays.write(out);
        accounts.write(out);
        listings.write(out);
        classes.write(out);
        credits.write(out);
        additional.write(out);
        limits.write(out);
        book.write(out);
        capacity.write(out);
        ledger.write(out);
        pledges.write(out);
        interest.write(out);
        calls.write(out);
        notices.write(out);
        instructions.write(out);
        bookings.write(out);
        offsets.write(out);
        sweeps.write(out);
        parties.write(out);
        vault.write(out);
        tenders.write(out);
        deliveries.write(out);
        obligations.write(out);
        coveredCalls.write(out);
        stress.write(out);
        exposures.write(out);
        fund.write(out);
        defaults.write(out, covers);
        auctions.write(out);
        if (withTrades) {
            trades.write(out);
        }
        histories.write(out);
        offers.write(out);
    }

    public void read(StateReader in) {
        rulebook.read(in);
        days.read(in);
        holidays.read(in);
        accounts.read(in);
        listings.read(in);
        classes.read(in, listings.products());
        credits.read(in, listings.products());
        additional.read(in, accounts.accounts());
        limits.read(in);
        onListed();
        margins.rebuild();
        book.read(in, accounts.accounts(), listings.series());
        capacity.read(in);
        ledger.read(in, accounts.members());
        pledges.read(in, accounts.members());
        interest.read(in, accounts.members());
        calls.read(in, covers, accounts.members());
        notices.read(in);
        instructions.read(in);
        bookings.read(in, accounts.accounts(), listings.series());
        offsets.read(in);
        sweeps.read(in);
        parties.read(in);
        vault.read(in, accounts.accounts(), listings.products());
        tenders.read(in, this);
        deliveries.read(in, accounts.accounts(), listings.series());
        obligations.read(in, this);
        coveredCalls.read(in);
        stress.read(in);
        exposures.read(in);
        fund.read(in);
        defaults.read(in, this);
        auctions.read(in);
        trades.read(in);
        histories.read(in, this);
        offers.read(in, this);
        night.remargin();
        watch.resume();
        limits.resume(this);
    }
}
