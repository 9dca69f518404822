package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.collateral.ClientStake;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Declaration;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.DailyCharges;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Currency;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Ports a client account with its own money, and with its deliveries, goods and stock obligations. */
final class CurrentPorting {
    private final Market market;

    CurrentPorting(Market market) {
        this.market = market;
    }

    void port(Command command, Account from, Account to, OptionalLong share) {
        Rebooking plan = new Rebooking(market, Cause.PORTING);
        plan.transferAll(from, to, series -> true);
        plan.checkAllowed();
        ClientPool pool = new ClientPool(market, from.member());
        pool.securePledges();
        Declaration declaration = market.defaults.requireOpen(from.member()).declaration();
        share.ifPresent(stated -> pool.restate(from, stated, declaration));
        pool.gatherForPort(from);
        CollateralMove move = new CollateralMove(market, pool, from, to.member());
        MemberCurrencies.of(market, from.member())
                .forEach(currency -> move.leave(currency, stillToPay(plan, from, currency)));
        if (share.isEmpty() && move.isEmpty() && !pool.isAtRisk(from)) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_POSITION, from + " holds nothing; to port collateral alone, give its share");
        }
        market.ledger.check(Stream.concat(move.postingsOut().stream(), move.postingsIn(to).stream())
                .toList());

        command.accept();
        pool.apply();
        declaration.onPorted(market.clientMoney.of(from.member()), from);
        plan.applyChecked(command);
        move.apply(command, to, () -> market.obligations.port(command, from, to));
        market.deliveries.port(command, from, to);
        market.notices.port(from, to);
        new AccountHandler(market).close(command, from, to);
    }

    /** A port leaves cash for the close. A later rate, fee or corporate action can change what that posts. */
    void settleAfterClose(Command command, Member defaulter) {
        for (ClientStake left : market.clientMoney.of(defaulter)) {
            Account heir = left.account().orSuccessor();
            long amount = left.total();
            if (heir.member() != defaulter && left.item().isCash() && amount != 0) {
                Currency currency = Currency.of(left.item().id());
                market.ledger.post(command, Posting.of(left.account(), CashKind.PORTING, currency, -amount));
                market.ledger.post(command, Posting.of(heir, CashKind.PORTING, currency, amount));
            }
        }
    }

    /** The close posts the day's premium, fees and closed trades to the old account. */
    private long stillToPay(Rebooking plan, Account account, Currency currency) {
        long residue = market.bookings.all().stream()
                .filter(booking -> booking.account() == account
                        && booking.series().currency().equals(currency))
                .mapToLong(Booking::residue)
                .sum();
        return Math.addExact(
                Math.subtractExact(plan.basisLeft(account, currency), residue),
                new DailyCharges(market).feesOf(account, currency));
    }
}
