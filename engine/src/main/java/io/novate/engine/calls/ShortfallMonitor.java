package io.novate.engine.calls;

import io.novate.codecs.sbe.ShortfallChangedEncoder;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Rulebook;

/** Tells a member when a collateral account falls short, counting what has accrued today, and when it recovers. */
public final class ShortfallMonitor {
    private final ShortfallChangedEncoder changed = new ShortfallChangedEncoder();
    private final Rulebook rulebook;
    private final BusinessDays days;
    private final CollateralBalances balances;
    private final Calls calls;

    public ShortfallMonitor(Rulebook rulebook, BusinessDays days, CollateralBalances balances, Calls calls) {
        this.rulebook = rulebook;
        this.days = days;
        this.balances = balances;
        this.calls = calls;
    }

    /** Reports whether a trade has started or ended a shortfall. Call it for each side. It allocates nothing. */
    public void check(Command command, CollateralBalance balance) {
        if (isShort(balance) != balance.isKnownShort()) {
            announce(command, balance);
            calls.review(command, balance);
        } else if (balance.mayHaveCall() && !balance.isKnownShort()) {
            calls.reviewIfCovered(command, balance);
        }
    }

    /**
     * Reports every shortfall that has started or ended. Call it after any command but a trade, because most can change
     * a requirement or a value. No call lapses here: prices arrive one at a time, and a spread can appear covered until
     * the last one arrives.
     */
    public void checkAll(Command command) {
        for (CollateralBalance balance : balances.all()) {
            if (isShort(balance) != balance.isKnownShort()) {
                announce(command, balance);
            }
        }
    }

    /**
     * Recomputes each shortfall flag after a restore. Snapshots omit the flags, because every command publishes its
     * changes before it returns.
     */
    public void refreshWithoutEvents() {
        balances.all().forEach(balance -> balance.knownShort(isShort(balance)));
    }

    private boolean isShort(CollateralBalance balance) {
        // Cash alone usually covers the requirement, so the cheap comparison comes first.
        return balance.equity() < balance.requirement() && balance.shortfall(rulebook) > 0;
    }

    private void announce(Command command, CollateralBalance balance) {
        balance.knownShort(isShort(balance));
        Currency currency = balance.currency();
        balance.owner()
                .member()
                .beginEvent(command, changed)
                .date(days.today())
                .side(balance.owner().side())
                .currency(currency.code());
        currency.put(balance.requirement(), changed.requirement());
        currency.put(balance.cash(), changed.cash());
        currency.put(balance.accrued(), changed.accrued());
        currency.put(balance.nonCash(rulebook), changed.nonCash());
        currency.put(balance.shortfall(rulebook), changed.shortfall());
    }
}
