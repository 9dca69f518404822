package io.novate.engine.margin;

import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Arena;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.PairIndex;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Each portfolio's margin requirement, which is also added to its collateral balance. A portfolio is the positions, in
 * one currency, of an account and of the accounts that are margined with it. Everything is kept as running totals,
 * which {@link OverflowGuard} keeps from overflowing.
 */
public final class Margins {
    private static final int REQUIREMENT = 0;

    /** How many positions lack a price, a rate or a risk array. */
    private static final int UNKNOWNS = 1;

    private static final int RISK_LESS_OPTION_VALUE = 2;
    private static final int ADDITIONAL = 3;
    private static final int PORTFOLIO_WIDTH = 4;

    private final Arena rows = new Arena(Exposure.POOLS + 2);
    private final PairIndex portfolios = new PairIndex();
    private final PairIndex exposures = new PairIndex();
    private final PairIndex months = new PairIndex();
    private final PairIndex groups = new PairIndex();
    /** Rows of total longs and total shorts, for a series that a portfolio holds in several accounts or layers. */
    private final PairIndex pools = new PairIndex();

    private final SpreadCharges charges = new SpreadCharges();
    private final Positions positions;
    private final RiskModel model;
    private final Credits credits;
    private final CollateralBalances balances;
    private final AdditionalMargins additional;
    private final PositionLimits limits;

    public Margins(
            Positions positions,
            RiskModel model,
            Credits credits,
            CollateralBalances balances,
            AdditionalMargins additional,
            PositionLimits limits) {
        this.limits = limits;
        this.positions = positions;
        this.model = model;
        this.credits = credits;
        this.balances = balances;
        this.additional = additional;
    }

    public ContractRisk riskOf(Series series) {
        return model.of(series);
    }

    /** Returns a position's day row. If there is none, a flat one is added and linked to the margin totals. */
    public int findOrOpen(Account account, Series series) {
        int position = positions.find(account, series);
        if (position == Positions.NONE) {
            position = positions.add(account, series, Layer.DAY);
            attach(position, account, series);
        }
        return position;
    }

    /** Returns or adds a position's night or cover row, which is margined together with its day row. */
    public int findOrOpen(Account account, Series series, Layer layer) {
        int position = positions.find(account, series, layer);
        if (position == Positions.NONE) {
            int day = findOrOpen(account, series);
            position = positions.add(account, series, layer);
            attach(position, account, series);
            if (positions.pool(day) == Arena.NONE) {
                int pool = positions.pool(position);
                positions.pool(day, pool);
                rows.cells()[pool] = positions.longQty(day);
                rows.cells()[pool + 1] = positions.shortQty(day);
            }
        }
        return position;
    }

    private void attach(int position, Account account, Series series) {
        int portfolio = portfolioFor(account.host(), series.currency());
        boolean pooled = account.isShared()
                || positions.find(account, series, Layer.NIGHT) != Positions.NONE
                || positions.find(account, series, Layer.COVER) != Positions.NONE;
        positions.pool(position, pooled ? pools.findOrAdd(portfolio, series.number(), rows, 2) : Arena.NONE);
        int balanceNumber =
                balances.of(account.member(), account.side(), series.currency()).number();
        if (account.isMarginedGross()) {
            positions.attach(position, portfolio, Arena.NONE, Arena.NONE, balanceNumber);
            return;
        }
        ContractRisk risk = model.of(series);
        int leader = risk.leader;
        int exposure = exposures.findOrAdd(portfolio, leader, rows, Exposure.POOLS + risk.rules.pools());
        CreditGroup linked = credits.groupOf(leader);
        if (linked != null) {
            int group = groups.findOrAdd(
                    portfolio, linked.leaders().get(0), rows, linked.leaders().size());
            rows.cells()[group + linked.placeOf(leader)] = exposure;
            rows.cells()[exposure + Exposure.GROUP] = group;
            linked.pairUp(rows.cells(), group);
        }
        int month = months.findOrAdd(exposure, risk.period * (MarginClasses.MAX_TIER + 1) + risk.tier, rows, 1);
        positions.attach(position, portfolio, exposure, month, balanceNumber);
    }

    private int portfolioFor(Account account, Currency currency) {
        return portfolios.findOrAdd(account.number(), currency.number(), rows, PORTFOLIO_WIDTH);
    }

    /** Adds to a position's longs, shorts and basis, and updates the margin totals but not the open interest. */
    public void book(int position, ContractRisk risk, long longs, long shorts, long basis) {
        updateTotals(position, risk, positions.longQty(position), positions.shortQty(position), longs, shorts, basis);
        positions.change(position, longs, shorts, basis);
        if (positions.pool(position) != Arena.NONE) {
            limitCoveredCalls(positions.account(position), positions.series(position), risk);
        }
    }

    /** Sets how many calls an account's pledged shares could cover. */
    public void setCoveredCalls(Account account, Series series, long contracts) {
        positions.carried(findOrOpen(account, series, Layer.COVER), contracts);
        limitCoveredCalls(account, series, model.of(series));
    }

    /** Limits the covered calls to the calls that are short now, because any excess would be margined as longs. */
    private void limitCoveredCalls(Account account, Series series, ContractRisk risk) {
        int coverRow = positions.find(account, series, Layer.COVER);
        if (coverRow != Positions.NONE) {
            int day = positions.find(account, series);
            int night = positions.find(account, series, Layer.NIGHT);
            long shorts = account.isKeptGross()
                    ? positions.shortQty(day) + positions.shortQty(night)
                    : -positions.net(day) - positions.net(night);
            long change = -Math.max(0, Math.min(shorts, positions.carried(coverRow))) - positions.shortQty(coverRow);
            updateTotals(coverRow, risk, 0, positions.shortQty(coverRow), 0, change, 0);
            positions.change(coverRow, 0, change, 0);
        }
    }

    /** Updates the totals for a change in a position's longs, shorts and basis. The position itself is not changed. */
    private void updateTotals(
            int position, ContractRisk risk, long ownLong, long ownShort, long longs, long shorts, long basis) {
        long[] cells = rows.cells();
        int pool = positions.pool(position);
        long oldLong = pool == Arena.NONE ? ownLong : cells[pool];
        long oldShort = pool == Arena.NONE ? ownShort : cells[pool + 1];
        if (pool != Arena.NONE) {
            cells[pool] += longs;
            cells[pool + 1] += shorts;
        }
        if (limits.applyTo(risk.leader)) {
            limits.add(positions.account(position), risk, longs, shorts);
        }
        int portfolio = positions.portfolio(position);
        boolean gross = positions.exposure(position) == Arena.NONE;
        CollateralBalance balance = balance(position);
        balance.accrue(risk.marked * ((longs - shorts) * risk.mark - basis));
        if (!risk.complete) {
            int unknowns = marginedSides(gross, risk, oldLong + longs, oldShort + shorts)
                    - marginedSides(gross, risk, oldLong, oldShort);
            cells[portfolio + UNKNOWNS] += unknowns;
            balance.addUnknowns(unknowns);
            // Below, every net long is credited at its full value. Take back the part that it has not earned.
            long netLongs =
                    Branchless.positive(oldLong + longs - oldShort - shorts) - Branchless.positive(oldLong - oldShort);
            cells[portfolio + RISK_LESS_OPTION_VALUE] +=
                    gross ? 0 : netLongs * (risk.optionValue - risk.longOptionValue);
        }
        long rise = gross
                ? GrossMargin.requirement(risk, oldLong + longs, oldShort + shorts)
                        - GrossMargin.requirement(risk, oldLong, oldShort)
                : updateNetRisk(cells, position, risk, oldLong - oldShort, longs - shorts)
                        - (longs - shorts) * risk.optionValue;
        cells[portfolio + RISK_LESS_OPTION_VALUE] += rise;
        updateRequirement(cells, portfolio, balance);
    }

    /** Updates a net portfolio's exposure for a change in net contracts, and returns by how much its risk rose. */
    private long updateNetRisk(long[] cells, int position, ContractRisk risk, long before, long contracts) {
        if (contracts == 0) {
            return 0;
        }
        int exposure = positions.exposure(position);
        long scan = Exposure.addLosses(cells, exposure, contracts, risk.losses);
        Exposure.addDelta(cells, exposure, positions.month(position), contracts, risk);
        cells[exposure + Exposure.CHARGED] = scan + charges.of(cells, exposure, risk);
        cells[exposure + Exposure.SHORT_OPTION_MINIMUM] +=
                (Branchless.positive(-before - contracts) - Branchless.positive(-before)) * risk.shortOptionMinimum;
        CreditGroup linked = credits.groupOf(risk.leader);
        return linked == null
                ? Exposure.settle(cells, exposure, 0)
                : linked.settleAfterTrade(cells, exposure, risk.leader);
    }

    private static void updateRequirement(long[] cells, int portfolio, CollateralBalance balance) {
        long requirement =
                Branchless.positive(cells[portfolio + RISK_LESS_OPTION_VALUE]) + cells[portfolio + ADDITIONAL];
        balance.addRequirement(requirement - cells[portfolio + REQUIREMENT]);
        cells[portfolio + REQUIREMENT] = requirement;
    }

    /** Counts the sides of a holding, from 0 to 2, that need prices and a risk array to be margined. */
    private static int marginedSides(boolean gross, ContractRisk risk, long longQty, long shortQty) {
        if (!gross) {
            return longQty == shortQty ? 0 : 1;
        }
        return (GrossMargin.counts(risk, GrossMargin.held(longQty, shortQty)) ? 1 : 0)
                + (GrossMargin.counts(risk, -GrossMargin.held(shortQty, longQty)) ? 1 : 0);
    }

    /**
     * Takes some series' positions out of the totals, runs a change to their risk, and puts them back. A change that
     * moves positions between margin rows needs {@link #rebuild} instead.
     */
    public void revalue(List<Series> changed, Runnable change) {
        changed.forEach(series -> positions.rowsIn(series).forEach(position -> setInTotals(position, false)));
        change.run();
        changed.forEach(series -> positions.rowsIn(series).forEach(position -> setInTotals(position, true)));
    }

    private void setInTotals(int position, boolean included) {
        ContractRisk risk = model.of(positions.series(position));
        long longQty = positions.longQty(position);
        long shortQty = positions.shortQty(position);

        if (included) {
            updateTotals(position, risk, 0, 0, longQty, shortQty, positions.basis(position));
        } else {
            updateTotals(position, risk, longQty, shortQty, -longQty, -shortQty, -positions.basis(position));
        }
    }

    /** Recomputes all the totals from the positions. Call it after a change of tiers, classes or credits. */
    public void rebuild() {
        rows.clear();
        Stream.of(portfolios, exposures, months, groups, pools).forEach(PairIndex::clear);
        limits.clearSizes();
        balances.all().forEach(CollateralBalance::clearMargin);
        positions.all().forEach(position -> {
            if (model.isLive(positions.series(position))) {
                attach(position, positions.account(position), positions.series(position));
                setInTotals(position, true);
            } else {
                // The old offsets now point at other rows, and a late trade would still prefetch through them.
                positions.attach(position, Arena.NONE, Arena.NONE, Arena.NONE, positions.balanceNumber(position));
            }
        });
        additional.all().forEach((owner, charges) -> setAdditional(owner, Charges.NONE, charges));
    }

    /** Returns each wanted portfolio's holdings by series number. One with only covered calls has an empty list. */
    public SortedMap<Portfolio, List<Holding>> holdings(Predicate<Account> wanted) {
        SortedMap<Portfolio, List<Holding>> holdings = new TreeMap<>();
        BitSet seen = new BitSet();
        for (int position : positions.ordered(positions
                .all()
                .filter(row -> !positions.isFlat(row)
                        && wanted.test(positions.account(row).host())))) {
            int pool = positions.pool(position);
            if (pool == Arena.NONE || !seen.get(pool)) {
                seen.set(pool);
                Holding holding = holding(position);
                List<Holding> held = holdings.computeIfAbsent(
                        Portfolio.margining(
                                positions.account(position), holding.series().currency()),
                        owner -> new ArrayList<>());
                if (holding.longQty() != 0 || holding.shortQty() != 0) {
                    held.add(holding);
                }
            }
        }
        holdings.values()
                .forEach(held -> held.sort(
                        Comparator.comparingInt(holding -> holding.series().number())));
        return holdings;
    }

    Holding holding(int position) {
        int pool = positions.pool(position);
        long longQty = pool == Arena.NONE ? positions.longQty(position) : rows.cells()[pool];
        long shortQty = pool == Arena.NONE ? positions.shortQty(position) : rows.cells()[pool + 1];
        return new Holding(
                positions.series(position),
                position,
                GrossMargin.held(longQty, shortQty),
                GrossMargin.held(shortQty, longQty));
    }

    public void setAdditional(Portfolio owner, Charges before, Charges after) {
        int portfolio = portfolioFor(owner.account(), owner.currency());
        CollateralBalance balance = balances.of(CollateralAccount.of(owner.account()), owner.currency());
        int unknowns = (after.stale() ? 1 : 0) - (before.stale() ? 1 : 0);
        rows.cells()[portfolio + UNKNOWNS] += unknowns;
        balance.addUnknowns(unknowns);
        rows.cells()[portfolio + ADDITIONAL] = after.total();
        updateRequirement(rows.cells(), portfolio, balance);
    }

    /** Returns the row of a host account's portfolio in a currency, or the empty row, whose requirement is zero. */
    public int portfolio(Account account, Currency currency) {
        return portfolios.find(account.number(), currency.number());
    }

    public long requirement(int portfolio) {
        return rows.cells()[portfolio + REQUIREMENT];
    }

    /** Whether every position in a portfolio has the prices, rates and risk array that its margin needs. */
    public boolean isComplete(int portfolio) {
        return rows.cells()[portfolio + UNKNOWNS] == 0;
    }

    /** Returns the collateral balance that a position's margin is charged to. */
    public CollateralBalance balance(int position) {
        return balances.get(positions.balanceNumber(position));
    }

    /** Loads each cache line that a trade in a position will change. The result means nothing. */
    public long prefetch(int position) {
        long[] cells = rows.cells();
        int exposure = positions.exposure(position);
        return cells[positions.portfolio(position)]
                + cells[positions.month(position)]
                + cells[exposure]
                + cells[exposure + 8]
                + cells[exposure + 16]
                + cells[exposure + Exposure.POOLS + 1];
    }

    /** Loads the exposure of the class that a credit pairs with the position's class. The result means nothing. */
    public long prefetchPartner(int position) {
        long[] cells = rows.cells();
        int partner = (int) cells[positions.exposure(position) + Exposure.PARTNER];
        return cells[partner + Exposure.CHARGED] + cells[partner + Exposure.RISK];
    }

    public long[] cells() {
        return rows.cells();
    }
}
