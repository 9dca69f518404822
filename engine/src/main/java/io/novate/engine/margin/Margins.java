package io.novate.engine.margin;

import io.novate.engine.accounts.Account;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.Table;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import java.util.List;

/**
 * Each portfolio's requirement, and each collateral account's. A portfolio is one account's positions in one currency.
 * All of it is kept as running totals, which {@link Capacity} keeps from overflowing.
 */
public final class Margins {
    private static final int REQUIREMENT = 0;

    /** How many positions lack a price or a risk array. */
    private static final int UNKNOWNS = 1;

    private static final int RISK = 2;
    private static final int OPTION_VALUE = 3;
    private static final int COLLATERAL_ROW = 4;

    private final Positions positions;
    private final Exposures exposures = new Exposures();

    /** By account and currency. */
    private final Table portfolios = new Table(5);

    /** By collateral account and currency, with the first two columns of a portfolio. */
    private final Table collateral = new Table(2);

    public Margins(Positions positions) {
        this.positions = positions;
    }

    /** Gives a new position its place in the totals. */
    public void attach(int position, Account account, Series series) {
        int currency = series.currency().number();
        int portfolio = portfolios.findOrAdd(account.number(), currency);
        int owner = CollateralAccount.number(account.member(), account.side());
        portfolios.set(portfolio, COLLATERAL_ROW, collateral.findOrAdd(owner, currency));
        int month = account.isMarginedGross() ? 0 : exposures.month(portfolio, series);
        positions.marginRows(position, (long) portfolio << 32 | month);
    }

    /** Brings the totals from one holding of a position to another. */
    public void move(
            int position, Account account, Series series, long oldLong, long oldShort, long newLong, long newShort) {
        int portfolio = portfolioOf(position);
        long risk;
        long optionValue = 0;
        
        if (account.isMarginedGross()) {
            risk = gross(series, newLong, newShort) - gross(series, oldLong, oldShort);
            
        } else {
            long before = oldLong - oldShort;
            long after = newLong - newShort;
            long shortOptions = series.isOption() ? Branchless.positive(-after) - Branchless.positive(-before) : 0;
            risk = exposures.add(monthOf(position), series, after - before, shortOptions);
            optionValue = optionValue(series, after - before);
            
        }
        long requirement = Branchless.positive(portfolios.increase(portfolio, RISK, risk) - portfolios.increase(portfolio, OPTION_VALUE, optionValue));
        int owner = (int) portfolios.get(portfolio, COLLATERAL_ROW);
        collateral.increase(owner, REQUIREMENT, portfolios.replace(portfolio, REQUIREMENT, requirement));
        if (!canMargin(series)) {
 int counted = counted(account, series, newLong, newShort) - counted(account, series, oldLong, oldShort);
            portfolios.increase(portfolio, UNKNOWNS, counted);
            collateral.increase(owner, UNKNOWNS, counted);
        }
    }

    private static long gross(Series series, long longQty, long shortQty) {
        return GrossMargin.requirement(series, longQty) + GrossMargin.requirement(series, -shortQty);
    }

    /** How many sides of a holding margin needs to know about. */
 private static int counted(Account account, Series series, long longQty, long shortQty) {
 if (!account.isMarginedGross()) {
 return longQty == shortQty ? 0 : 1;
 }
        return (GrossMargin.counts(series, longQty) ? 1 : 0) + (GrossMargin.counts(series, -shortQty) ? 1 : 0);
    }

    static boolean canMargin(Series series) {
        return series.riskArray() != null
                && (!series.isOption() || series.settlement().isKnown());
    }

    /** An option with no price yet is left out, and its portfolio is marked incomplete. */
    static long optionValue(Series series, long contracts) {
        return series.isOption() && series.settlement().isKnown() ? contracts * series.settlementValue() : 0;
    }

    /** Takes some series' positions out of the totals, changes what margins them, and puts them back. */
    void revalue(List<Series> changed, Runnable change) {
        for (Series series : changed) {
            positions.forEachHolder(
                    series,
                    held -> move(
                            held,
                            positions.account(held),
                            series,
                            positions.longQty(held),
                            positions.shortQty(held),
                            0,
                            0));
        }
        change.run();
        for (Series series : changed) {
            positions.forEachHolder(
                    series,
                    held -> move(
                            held,
                            positions.account(held),
                            series,
                            0,
                            0,
                            positions.longQty(held),
                            positions.shortQty(held)));
        }
    }

    /** The portfolio that a position belongs to. */
    public int portfolioOf(int position) {
        return (int) (positions.marginRows(position) >>> 32);
    }

    int monthOf(int position) {
        return (int) positions.marginRows(position);
    }

    /** An account's portfolio in a currency, or {@link Table#NONE} if it has none. */
    public int portfolio(Account account, Currency currency) {
        return portfolios.find(account.number(), currency.number());
    }

    public long requirement(int portfolio) {
        return portfolio == Table.NONE ? 0 : portfolios.get(portfolio, REQUIREMENT);
    }

    public long requirement(CollateralAccount owner, Currency currency) {
        int row = collateral.find(owner.number(), currency.number());
        return row == Table.NONE ? 0 : collateral.get(row, REQUIREMENT);
    }

    /** Whether every position in a portfolio has the price and risk array that it needs. */
    public boolean isComplete(int portfolio) {
        return portfolio == Table.NONE || portfolios.get(portfolio, UNKNOWNS) == 0;
    }

    public boolean isComplete(CollateralAccount owner, Currency currency) {
        int row = collateral.find(owner.number(), currency.number());
        return row == Table.NONE || collateral.get(row, UNKNOWNS) == 0;
    }

    Exposures exposures() {
        return exposures;
    }

    public void clear() {
        exposures.clear();
        portfolios.clear();
        collateral.clear();
    }
}
