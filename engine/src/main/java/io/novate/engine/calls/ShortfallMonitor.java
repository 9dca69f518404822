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
    private final CollateralBalances covers;
    private final Calls calls;

    public ShortfallMonitor(Rulebook rulebook, BusinessDays days, CollateralBalances covers, Calls calls) {
        this.rulebook = rulebook;
        this.days = days;
        this.covers = covers;
        this.calls = calls;
    }

    /** After a trade, for each side. It allocates nothing. */
    public void check(Command command, CollateralBalance cover) {
        if (isShort(cover) != cover.isKnownShort()) {
            announce(command, cover);
            calls.lapseIfCovered(command, cover);
        }
    }

    /**
     * After any other command, since most of them can move a requirement or a value. No call lapses here: prices come
     * one at a time, and a spread can look covered in between.
     */
    public void checkAll(Command command) {
        for (CollateralBalance cover : covers.all()) {
            if (isShort(cover) != cover.isKnownShort()) {
                announce(command, cover);
            }
        }
    }

    /** After a restore. Every command leaves members knowing the truth, so that need not be stored. */
    public void resume() {
        covers.all().forEach(cover -> cover.knownShort(isShort(cover)));
    }

    private boolean isShort(CollateralBalance cover) {
        // Most of the time cash alone is enough.
        return cover.equity() < cover.requirement() && cover.shortfall(rulebook) > 0;
    }

    private void announce(Command command, CollateralBalance cover) {
        cover.knownShort(isShort(cover));
        Currency currency = cover.currency();
        cover.owner()
                .member()
                .beginEvent(command, changed)
                .date(days.today())
                .side(cover.owner().side())
                .currency(currency.code());
        currency.put(cover.requirement(), changed.requirement());
        currency.put(cover.cash(), changed.cash());
        currency.put(cover.accrued(), changed.accrued());
        currency.put(cover.nonCash(rulebook), changed.nonCash());
        currency.put(cover.shortfall(rulebook), changed.shortfall());
    }
}
