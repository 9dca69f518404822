package io.novate.engine.market;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.IdempotencyLog;
import io.novate.engine.accounts.Retirements;
import io.novate.engine.amendments.Offers;
import io.novate.engine.amendments.TradeHistories;
import io.novate.engine.calls.Calls;
import io.novate.engine.calls.ShortfallMonitor;
import io.novate.engine.collateral.ClientMoney;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.collateral.Interest;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.defaults.Auctions;
import io.novate.engine.defaults.Defaults;
import io.novate.engine.defaults.Losses;
import io.novate.engine.delivery.ApprovedParties;
import io.novate.engine.delivery.Deliveries;
import io.novate.engine.delivery.GoodsClaims;
import io.novate.engine.delivery.Tenders;
import io.novate.engine.delivery.Vault;
import io.novate.engine.history.PositionHistory;
import io.novate.engine.margin.AdditionalMargins;
import io.novate.engine.margin.Credits;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.margin.Margins;
import io.novate.engine.margin.OverflowGuard;
import io.novate.engine.margin.PositionLimits;
import io.novate.engine.margin.PositionUpdater;
import io.novate.engine.margin.RiskModel;
import io.novate.engine.night.NightSession;
import io.novate.engine.options.ExerciseNotices;
import io.novate.engine.positions.Bookings;
import io.novate.engine.positions.LongOnlyCutOff;
import io.novate.engine.positions.OffsetLog;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Listings;
import io.novate.engine.products.Series;
import io.novate.engine.reservefund.Exposures;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.reservefund.StressMoves;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.stock.CoveredCalls;
import io.novate.engine.stock.Obligations;
import io.novate.engine.stock.ShareExchanges;
import io.novate.engine.trades.TradeLog;
import org.jspecify.annotations.Nullable;

/**
 * Holds all of the engine's state, and writes and restores it. Snapshots and digests depend on the order in which the
 * parts are written, so do not change that order.
 */
public final class Market {
    public final Rulebook rulebook = new Rulebook();
    public final BusinessDays days = new BusinessDays();
    public final Holidays holidays = new Holidays();
    public final IdempotencyLog idempotency = new IdempotencyLog(days, rulebook);
    public final Accounts accounts = new Accounts();
    public final Listings listings = new Listings(days);
    public final Positions positions = new Positions(accounts.accounts(), listings.series());
    public final MarginClasses classes = new MarginClasses();
    public final Credits credits = new Credits();
    public final RiskModel model = new RiskModel(rulebook, classes, days);
    public final OverflowGuard overflowGuard = new OverflowGuard(model);
    public final CollateralBalances balances = new CollateralBalances();
    public final AdditionalMargins additional = new AdditionalMargins();
    public final PositionLimits limits = new PositionLimits(days, accounts.accounts(), listings.products());
    public final Margins margins = new Margins(positions, model, credits, balances, additional, limits);
    public final PositionUpdater positionUpdater =
            new PositionUpdater(positions, margins, overflowGuard, days, this::onPositionChanged);
    public final Defaults defaults = new Defaults();
    public final Losses losses = new Losses();
    public final Ledger ledger = new Ledger(balances, days, this::onPosted);
    public final Pledges pledges = new Pledges(balances, listings.exchangeRates(), days);
    public final ClientMoney clientMoney = new ClientMoney(rulebook, balances, pledges);
    public final Interest interest = new Interest(days, holidays, balances, pledges);
    public final Calls calls = new Calls(rulebook, days);
    public final ShortfallMonitor shortfalls = new ShortfallMonitor(rulebook, days, balances, calls);
    public final ExerciseNotices notices = new ExerciseNotices(accounts.accounts(), listings.series(), positions);
    public final TradeLog trades = new TradeLog(days, holidays, accounts.accounts(), listings.series());
    public final TradeHistories histories = new TradeHistories(days, trades);
    public final PositionHistory history = new PositionHistory(rulebook, days, accounts, listings, trades);
    public final NightSession night = new NightSession(
            rulebook,
            accounts.accounts(),
            listings.series(),
            positions,
            margins,
            overflowGuard,
            limits,
            trades,
            histories);
    public final Bookings bookings = new Bookings();
    public final OffsetLog offsets = new OffsetLog();
    public final LongOnlyCutOff longOnlyCutOff = new LongOnlyCutOff(rulebook, days, accounts);

    public final Offers offers = new Offers();
    public final ApprovedParties parties = new ApprovedParties();
    public final Vault vault = new Vault(days);
    public final Tenders tenders = new Tenders(days);
    public final Deliveries deliveries = new Deliveries(rulebook, days, holidays, ledger, vault);
    public final GoodsClaims goodsClaims = new GoodsClaims(days, vault, tenders, deliveries);

    public final CoveredCalls coveredCalls = new CoveredCalls(positions, margins, pledges);
    public final Obligations obligations = new Obligations(rulebook, days, holidays, ledger, pledges, coveredCalls);
    public final ShareExchanges shareExchanges = new ShareExchanges(days);
    public final StressMoves stress = new StressMoves();
    public final Exposures exposures = new Exposures();
    public final ReserveFund fund = new ReserveFund(rulebook, days, accounts.members(), listings, ledger, pledges);
    public final Auctions auctions = new Auctions();
    public final Retirements retirements = new Retirements();

    private @Nullable VersionedRules rules;

    public VersionedRules rules() {
        return requireNonNull(rules);
    }

    public void useRules(VersionedRules inForce) {
        rules = inForce;
    }

    private void onPositionChanged(Account account, Series series, long longs, long shorts) {
        history.onPositionChanged(account, series, longs, shorts);
    }

    private void onPosted(CollateralBalance balance, Posting posting) {
        if (isAfterVersion1()) {
            losses.onPosted(posting);
            clientMoney.onPosted(posting);
        } else {
            defaults.onPosted(balance, posting);
        }
    }

    /** Whether the state has the parts that rules version 2 added. */
    private boolean isAfterVersion1() {
        return rulebook.version() != RulesVersion.V1;
    }

    /** Whether a member or product has been added or a day opened. All of those depend on the rulebook. */
    public boolean isSetUp() {
        return accounts.members().size() > 0 || listings.products().size() > 0 || !trades.isEmpty();
    }

    /** Updates the margin model and the overflow guard after a product or series has been listed. */
    public void onListed() {
        overflowGuard.list(listings);
        model.list(listings.series().all());
    }

    /** Writes the state that a day's digest covers. It omits the trade log, which the journal's digest covers. */
    public void writeBusinessState(StateWriter out) {
        write(out, false);
    }

    /** Writes the whole state, for a snapshot. */
    public void write(StateWriter out) {
        write(out, true);
    }

    private void write(StateWriter out, boolean withTrades) {
        rulebook.write(out);
        days.write(out);
        holidays.write(out);
        accounts.write(out);
        listings.write(out);
        if (isAfterVersion1()) {
            accounts.writeClientSuspense(out);
            listings.writeNextMonthRates(out);
        }
        classes.write(out);
        credits.write(out);
        additional.write(out, rulebook.version());
        limits.write(out);
        positionUpdater.write(out);
        overflowGuard.write(out);
        ledger.write(out);
        pledges.write(out);
        interest.write(out);
        calls.write(out);
        notices.write(out);
        idempotency.write(out);
        bookings.write(out, rulebook.version());
        offsets.write(out);
        longOnlyCutOff.write(out);
        parties.write(out);
        vault.write(out);
        tenders.write(out);
        deliveries.write(out);
        obligations.write(out);
        coveredCalls.write(out);
        stress.write(out);
        exposures.write(out);
        fund.write(out);
        defaults.write(out, balances);
        auctions.write(out);
        if (withTrades) {
            trades.write(out);
        }
        histories.write(out);
        offers.write(out, rulebook.version());
        if (isAfterVersion1()) {
            calls.writeInstalments(out);
            history.write(out);
            shareExchanges.write(out);
            clientMoney.write(out);
            losses.write(out);
            defaults.writeAdditions(out);
            deliveries.writeHolds(out);
            retirements.write(out);
        }
    }

    /** Restores a snapshot into an empty market, and recomputes what snapshots omit, such as margin. */
    public void read(StateReader in) {
        rulebook.read(in);
        days.read(in);
        holidays.read(in);
        accounts.read(in);
        listings.read(in);
        if (isAfterVersion1()) {
            accounts.readClientSuspense(in);
            listings.readNextMonthRates(in);
        }
        classes.read(in, listings.products());
        credits.read(in, listings.products());
        additional.read(in, accounts.accounts(), rulebook.version());
        limits.read(in);
        onListed();
        margins.rebuild();
        positionUpdater.read(in, accounts.accounts(), listings.series());
        overflowGuard.read(in);
        ledger.read(in, accounts.members());
        pledges.read(in, accounts.members());
        interest.read(in, accounts.members());
        calls.read(in, balances, accounts.members());
        notices.read(in);
        idempotency.read(in);
        bookings.read(in, accounts.accounts(), listings.series(), rulebook.version());
        offsets.read(in);
        longOnlyCutOff.read(in);
        parties.read(in);
        vault.read(in, accounts.accounts(), listings.products());
        tenders.read(in, accounts, listings.series());
        deliveries.read(in, accounts.accounts(), listings.series());
        obligations.read(in, accounts.accounts(), listings.series());
        coveredCalls.read(in, accounts.accounts(), listings.series());
        stress.read(in);
        exposures.read(in);
        fund.read(in);
        defaults.read(in, balances, accounts.members());
        auctions.read(in, accounts.accounts());
        trades.read(in);
        histories.read(in, accounts.accounts(), listings.series());
        offers.read(in, accounts, listings.series(), trades, rulebook.version());
        if (isAfterVersion1()) {
            calls.readInstalments(in);
            history.read(in);
            shareExchanges.read(in);
            clientMoney.read(in, accounts.accounts());
            losses.read(in);
            defaults.readAdditions(in, accounts);
            deliveries.readHolds(in);
            retirements.read(in);
        }
        night.remargin();
        shortfalls.refreshWithoutEvents();
        limits.refreshWithoutEvents();
    }
}
