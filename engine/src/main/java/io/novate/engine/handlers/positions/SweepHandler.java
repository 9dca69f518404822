package io.novate.engine.handlers.positions;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules.Move;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import java.util.function.Predicate;

/**
 * Moves the positions that the clearing house moves without a request: those of daily accounts (SEOCH 1.5.1), those of
 * designated traders whose approval has lapsed (1.7.3), and the shorts of long-only accounts (1.8.3).
 */
public final class SweepHandler {
    private final Market market;

    public SweepHandler(Market market) {
        this.market = market;
    }

    /** Closes the accounts of designated traders whose approval has lapsed (SEOCH 1.7.3). */
    public void atOpen(Command command) {
        market.accounts.swept().stream()
                .filter(account ->
                        !account.terms().trader().isEmpty() && account.terms().lapses() <= market.days.today())
                .forEach(account -> new AccountHandler(market).close(command, account));
    }

    /**
     * Moves the shorts of long-only accounts to the member's omnibus account, once the day's cut-off time has come
     * (SEOCH 1.8.3).
     */
    public void onClock(Command command) {
        if (market.longOnlyCutOff.isDueAt(command.record().timeNs())) {
            market.longOnlyCutOff.markDone();
            sweep(command, account -> account.terms().longOnly(), false);
        }
    }

    /**
     * Moves the positions of daily accounts to the sink account, and the shorts of long-only accounts to the omnibus
     * account. The day's cash must have been calculated first. Returns whether anything moved.
     */
    public boolean atClose(Command command) {
        return sweep(command, account -> account.terms().longOnly() || account.type() == AccountType.DAILY, true);
    }

    private boolean sweep(Command command, Predicate<Account> which, boolean cashCalculated) {
        Positions positions = market.positions;
        boolean moved = false;
        for (Account account : market.accounts.swept().stream().filter(which).toList()) {
            boolean daily = account.type() == AccountType.DAILY;
            for (int position : positions
                    .of(account)
                    .filter(held -> daily || positions.shortQty(held) > 0)
                    .toArray()) {
                Account to = new AccountHandler(market)
                        .own(account.member(), daily ? AccountType.SINK : AccountType.OMNIBUS_CLIENT);
                Series series = positions.series(position);
                Rebooking sweep = new Rebooking(market, daily ? Cause.DAILY_SWEEP : Cause.LONG_ONLY_SWEEP);
                sweep.transferSettled(
                        new Move(account, to, series, daily ? positions.longQty(position) : 0, true), true);
                Move shorts = new Move(account, to, series, -positions.shortQty(position), true);
                if (cashCalculated) {
                    sweep.transferSettled(shorts, true);
                } else {
                    sweep.transfer(shorts, true);
                }
                sweep.apply(command);
                moved = true;
            }
        }
        market.history.addForEverySeries(new Step.Swept(cashCalculated));
        return moved;
    }
}
