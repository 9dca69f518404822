package io.novate.engine.handlers.positions;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import java.util.function.Predicate;

/**
 * What the house moves by itself: daily accounts (SEOCH 1.5.1), lapsed traders (1.7.3) and forbidden shorts (1.8.3).
 */
public final class SweepHandler {
    private final Market market;

    public SweepHandler(Market market) {
        this.market = market;
    }

    public void atOpen(Command command) {
        market.accounts.swept().stream()
                .filter(account ->
                        !account.terms().trader().isEmpty() && account.terms().lapses() <= market.days.today())
                .forEach(account -> new AccountHandler(market).close(command, account));
    }

    public void onClock(Command command) {
        if (market.longOnlyCutOff.isDueAt(command.record().timeNs())) {
            market.longOnlyCutOff.markDone();
            sweep(command, account -> account.terms().longOnly(), false);
        }
    }

    /** Once the day's cash has been worked out. Returns whether anything moved. */
    public boolean atClose(Command command) {
        return sweep(command, account -> account.terms().longOnly() || account.type() == AccountType.DAILY, true);
    }

    private boolean sweep(Command command, Predicate<Account> which, boolean settled) {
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
                sweep.transferSettled(account, to, series, daily ? positions.longQty(position) : 0);
                if (settled) {
                    sweep.transferSettled(account, to, series, -positions.shortQty(position));
                } else {
                    sweep.transfer(account, to, series, -positions.shortQty(position));
                }
                sweep.apply(command);
                moved = true;
            }
        }
        return moved;
    }
}
