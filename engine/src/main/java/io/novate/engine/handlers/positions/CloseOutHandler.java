package io.novate.engine.handlers.positions;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.CloseOutDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.ProRata;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Closes out an account's positions, by law or by a court's order (TCH 403.03(6)). The market's longs must still equal
 * its shorts. So either another account takes the contracts, or as many opposite contracts are torn up, pro rata among
 * their holders.
 */
public final class CloseOutHandler {
    private final Market market;
    private final Positions positions;

    public CloseOutHandler(Market market) {
        this.market = market;
        this.positions = market.positions;
    }

    /**
     * Closes an account's positions in one series or in all, at the given price or else at today's settlement price.
     */
    public void onCloseOut(CloseOutDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            market.days.requireOpen();
            Account taker = given.target().isEmpty() ? null : market.accounts.account(given.target(), command);
            Series only = given.series().isEmpty() ? null : market.listings.unsettled(given.series());
            boolean hasPrice = Decimals.isPresent(given.price());
            if (hasPrice && only == null) {
                throw new CommandRejectedException(Reason.INVALID_VALUE, "a price needs its series");
            }
            if (hasPrice && only != null) {
                market.rules().contracts().checkSettlementPrice(only, Fixed.of(given.price(), "price"));
            }
            if (market.night.names(account)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        account + " has a night session's trades; close it out once their day has opened");
            }
            List<Series> held = positions
                    .of(account)
                    .mapToObj(positions::series)
                    .filter(series -> only == null || series == only)
                    .toList();
            if (held.isEmpty()) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_POSITION, account + " holds nothing to close out");
            }
            Rebooking plan = new Rebooking(market, Cause.CLOSE_OUT);
            held.forEach(series -> close(
                    plan, account, series, hasPrice ? Fixed.of(given.price(), "price") : todaysPrice(series), taker));
            plan.checkRoom();
            command.accept();
            plan.applyChecked(command);
            if (only == null) {
                market.history.addForEverySeries(new Step.Emptied(account, null));
            }
        });
    }

    public long todaysPrice(Series series) {
        if (!series.settlement().isFor(market.days.today())) {
            throw new CommandRejectedException(Reason.MISSING_RATE, series + " has no price for today; send one first");
        }
        return series.settlement().price();
    }

    /** Plans to close one position at a price. Its net contracts go to the taker or, if that is null, are torn up. */
    public void close(Rebooking plan, Account account, Series series, long price, @Nullable Account taker) {
        plan.carry(new MoveRules.Move(
                account, taker == null ? account : taker, series, plan.held(account, series, 1), false));
        long opposite = Math.min(plan.held(account, series, 1), plan.held(account, series, -1));
        if (opposite > 0) {
            plan.pair(account, series, -opposite);
        }
        long net = plan.held(account, series, 1) - plan.held(account, series, -1);
        plan.record(series, new Step.ClosedOut(account, taker, price, net, plan.cause() == Cause.AUCTION));
        if (net == 0) {
            return;
        }
        plan.deal(Booking.of(account, series, -net, price, market.days.today()), Math.abs(net), "");
        if (taker == null) {
            tearUp(plan, series, net, price);
            return;
        }
        checkCanTake(account, taker);
        plan.deal(Booking.of(taker, series, net, price, market.days.today()), 0, "");
    }

    public static void checkCanTake(Account account, Account taker) {
        MoveChecks.check(account, taker);
        taker.member().checkActive();
        if (taker == account || taker.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            throw MoveChecks.refuse(taker + " cannot take these contracts; name another account");
        }
    }

    private void tearUp(Rebooking plan, Series series, long net, long price) {
        List<Account> others = Arrays.stream(positions.ordered(positions.holders(series)))
                .mapToObj(positions::account)
                .filter(other -> plan.held(other, series, -net) > 0)
                .toList();
        long[] shares = ProRata.of(
                Math.abs(net),
                others.stream()
                        .map(other -> BigInteger.valueOf(plan.held(other, series, -net)))
                        .toList());
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                plan.carry(
                        new MoveRules.Move(others.get(i), others.get(i), series, -Long.signum(net) * shares[i], false));
                plan.deal(
                        Booking.of(others.get(i), series, Long.signum(net) * shares[i], price, market.days.today()),
                        shares[i],
                        "");
            }
        }
    }
}
