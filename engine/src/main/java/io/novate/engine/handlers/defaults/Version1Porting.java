package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.Posting;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.DailyCharges;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Ports under rules version 1. An account takes a share of its clients' pool by its margin at the time. */
final class Version1Porting {
    private final Market market;

    /** A fraction of a collateral account. */
    private record Share(long part, long whole) {
        long of(long amount) {
            return part == 0
                    ? 0
                    : BigInteger.valueOf(amount)
                            .multiply(BigInteger.valueOf(part))
                            .divide(BigInteger.valueOf(whole))
                            .longValueExact();
        }
    }

    Version1Porting(Market market) {
        this.market = market;
    }

    void port(Command command, Account from, Account to, OptionalLong given) {
        Share stated = given.isPresent() ? new Share(given.getAsLong(), Fixed.ONE) : null;
        if (market.positions.of(from).findAny().isEmpty() && stated == null) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_POSITION, from + " holds nothing; to port collateral alone, give its share");
        }
        Rebooking plan = new Rebooking(market, Cause.PORTING);
        plan.transferAll(from, to, series -> true);
        plan.checkAllowed();
        CollateralAccount old = CollateralAccount.of(from);
        List<CollateralBalance> balances = market.balances
                .of(from.member())
                .filter(balance -> balance.owner().equals(old))
                .toList();
        List<Posting> postings = new ArrayList<>();
        Map<Asset, Long> assets = new LinkedHashMap<>();
        for (CollateralBalance balance : balances) {
            Share share = stated == null ? shareByMargin(from, balance) : stated;
            long stillToPay = Math.addExact(
                    plan.basisLeft(from, balance.currency()),
                    new DailyCharges(market).feesOf(from, balance.currency()));
            long cash = Math.subtractExact(share.of(balance.cash()), stillToPay);
            postings.add(Posting.of(from, CashKind.PORTING, balance.currency(), -cash));
            postings.add(Posting.of(to, CashKind.PORTING, balance.currency(), cash));
            market.pledges
                    .of(old)
                    .filter(pledge -> pledge.asset().covers().equals(balance.currency()))
                    .forEach(pledge -> assets.put(
                            pledge.asset(),
                            share.of(market.pledges.free(old, pledge.asset().id()))
                                    + market.coveredCalls.shares(
                                            from, pledge.asset().id())));
        }
        market.pledges.checkRoom(CollateralAccount.of(to), assets);
        market.ledger.acceptAndPost(command, postings);
        plan.applyChecked(command);
        CollateralHandler movements = new CollateralHandler(market);
        market.coveredCalls.port(
                from,
                to,
                () -> assets.forEach((asset, units) -> {
                    movements.lodge(command, old, asset, -units);
                    movements.lodge(command, CollateralAccount.of(to), asset, units);
                }));
        market.notices.port(from, to);
        new AccountHandler(market).close(command, from, to);
    }

    /**
     * Returns an account's share of the client collateral, which is its share of the margin requirement. Collateral for
     * its settlement margin stays behind with the stock obligations. The share is zero if the collateral account is
     * worth nothing.
     */
    private Share shareByMargin(Account account, CollateralBalance balance) {
        if (balance.cash() <= -balance.lodged()) {
            return new Share(0, 1);
        }
        Currency currency = balance.currency();
        long settlement = market.additional.assessed(new Portfolio(account, currency), Charges.Kind.SETTLEMENT);
        long own = market.margins.requirement(market.margins.portfolio(account, currency)) - settlement;
        if (own > 0 || settlement > 0 || !holds(account, currency)) {
            return new Share(own, balance.requirement());
        }
        if (balance.requirement() > 0
                || account.member().accounts().stream()
                        .anyMatch(other -> other != account && other.side() == Side.CLIENT && holds(other, currency))) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE,
                    account + " has no " + currency.code()
                            + " margin of its own to share the collateral by; give its share");
        }
        return new Share(1, 1);
    }

    private boolean holds(Account account, Currency currency) {
        return market.positions
                .of(account)
                .anyMatch(
                        position -> market.positions.series(position).currency().equals(currency));
    }
}
