package io.novate.engine.positions;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.AccountDesk;
import io.novate.engine.base.Command;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import java.util.function.Predicate;

/**
 * What the house moves by itself: daily accounts (SEOCH 1.5.1), lapsed traders (1.7.3) and forbidden shorts (1.8.3).
 */
public final class Sweeps {
    private final Market market;

    /** The last day on which the cut-off for long-only accounts has been acted on. */
    private int lastCutOff = BusinessDays.NONE;

    public Sweeps(Market market) {
        this.market = market;
    }

    /** When today's cut-off is, if it is still to be acted on; or else the end of time. It allocates nothing. */
    public long nextDeadlineNs() {
        int today = market.days.today();
        return market.accounts.hasLongOnly() && today > lastCutOff
                ? market.rulebook.timeOn(today, Parameter.LONG_ONLY_TIME)
                : Long.MAX_VALUE;
    }

    public void atOpen(Command command) {
        market.accounts.swept().stream()
                .filter(account ->
                        !account.terms().trader().isEmpty() && account.terms().lapses() <= market.days.today())
                .forEach(account -> new AccountDesk(market).close(command, account));
    }

    public void onClock(Command command) {
        int today = market.days.today();
        if (today > lastCutOff
                && command.record().timeNs() >= market.rulebook.timeOn(today, Parameter.LONG_ONLY_TIME)) {
            lastCutOff = today;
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
                Account to = new AccountDesk(market)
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

    public void write(StateWriter out) {
        out.number(lastCutOff);
    }

    public void read(StateReader in) {
        lastCutOff = in.smallNumber();
    }
}
