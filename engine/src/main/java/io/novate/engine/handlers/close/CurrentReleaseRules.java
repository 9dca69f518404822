package io.novate.engine.handlers.close;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.defaults.Default;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.handlers.collateral.ReleaseRejections;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Lets something leave a collateral account only if it is not needed: now, with the day's losses and without its gains,
 * and also after a close at the latest prices (TCH 503.01(1), 503.03).
 */
public final class CurrentReleaseRules implements ReleaseRules {
    private final Market market;

    public CurrentReleaseRules(Market market) {
        this.market = market;
    }

    @Override
    public void check(Command command, Release release) {
        CollateralAccount owner = release.balance().owner();
        checkNotHeldForDefault(owner, release);
        checkNothingOverdue(owner, command.record().timeNs());
        checkComplete(owner);
        List<CollateralBalance> balances = balancesTested(release);
        balances.forEach(balance -> checkBalance(
                release,
                balance,
                balance.requirement(),
                countsUnposted(balance) ? Math.min(0, balance.accrued()) : 0,
                ""));
        if (market.days.today() == BusinessDays.NONE) {
            checkNextClose(release, balances);
        } else {
            // The open day's close will not count a night trade, which may have lowered the margin.
            market.night.queryWithoutNightTrades(() -> checkNextClose(release, balances));
        }
    }

    /** A payment towards a delivery stays with the clearing house, so only its own currency is tested. */
    private List<CollateralBalance> balancesTested(Release release) {
        if (release.isForDelivery()) {
            return List.of(release.balance());
        }
        CollateralAccount owner = release.balance().owner();
        // A charge or a deposit may fall due in a currency that the account has not used yet.
        return Stream.concat(
                        market.listings.products().all().stream().map(Product::currency),
                        market.balances.of(owner.member()).map(CollateralBalance::currency))
                .distinct()
                .sorted(Comparator.comparingInt(Currency::number))
                .map(currency -> market.balances.of(owner, currency))
                .toList();
    }

    /** All that a defaulter has goes first to its loss, and then to those who bore the loss for it. */
    private void checkNotHeldForDefault(CollateralAccount owner, Release release) {
        Default declared = market.defaults.of(owner.member());
        if (declared != null && declared.isOpen() && !release.isForDelivery()) {
            owner.member().checkNotInDefault();
        } else if (declared != null && owner.side() == Side.HOUSE && declared.isOwedToOthers()) {
            throw new CommandRejectedException(
                    Reason.MEMBER_IN_DEFAULT,
                    "others still bear some of " + owner.member() + "'s loss; pay them back with recover first");
        }
    }

    private long depositsCalled(CollateralBalance balance) {
        return market.additional.settling().stream()
                .filter(portfolio -> portfolio.currency().equals(balance.currency())
                        && CollateralAccount.of(portfolio.account()).equals(balance.owner()))
                .mapToLong(portfolio -> market.additional.assessed(portfolio, Charges.Kind.DELIVERY_DEPOSIT))
                .sum();
    }

    private void checkNothingOverdue(CollateralAccount owner, long nowNs) {
        market.calls
                .overdue(owner, nowNs)
                .filter(call -> call.balance().debt() > 0)
                .findFirst()
                .ifPresent(call -> {
                    throw new CommandRejectedException(
                            Reason.INSUFFICIENT_COLLATERAL,
                            owner + " has not paid call " + call.number() + " of "
                                    + call.balance().currency().text(call.outstanding())
                                    + ", which is overdue; pay that first");
                });
    }

    private void checkComplete(CollateralAccount owner) {
        if (market.balances
                .of(owner.member())
                .anyMatch(balance -> balance.owner().equals(owner) && !balance.isComplete())) {
            throw ReleaseRejections.incomplete(owner);
        }
    }

    /** Even where the rulebook does not withhold losses, money that was paid in to meet them cannot leave again. */
    private boolean countsUnposted(CollateralBalance balance) {
        return market.rulebook.isEnabled(Parameter.WITHHOLD_LOSSES) || market.calls.hasCalled(balance);
    }

    private void checkNextClose(Release release, List<CollateralBalance> balances) {
        CollateralAccount owner = release.balance().owner();
        checkComplete(owner);
        ProjectedClose close = new ProjectedClose(market, owner);
        for (CollateralBalance balance : balances) {
            if (!countsUnposted(balance)) {
                checkBalance(release, balance, balance.requirement(), 0, "");
                continue;
            }
            if (!close.isComplete()) {
                throw ReleaseRejections.incomplete(owner);
            }
            checkBalance(release, balance, close.requirement(balance), close.losses(balance), " at the close");
        }
    }

    /** The unposted amount is zero or negative. */
    private void checkBalance(
            Release release, CollateralBalance balance, long withDeposits, long unposted, String when) {
        // The deposits that are still to be placed are in the requirement, but only cash can meet them.
        long requirement =
                release.kind() == Kind.DELIVERY_PAYMENT ? withDeposits : withDeposits - depositsCalled(balance);
        long withheld = release.isForDelivery() ? 0 : withheldForDeliveries(balance);
        long unclaimed = gainsInSuspense(balance);
        long fee = balance == release.balance() ? release.fee() : 0;
        long funds = LongStream.of(balance.cash(), unposted, -withheld, -unclaimed, -fee)
                .reduce(0, Exact::saturatedSum);
        long shortfall = balance.shortfallWith(requirement, funds, market.rulebook);
        if (shortfall > 0) {
            throw ReleaseRejections.shortfall(
                    release,
                    balance,
                    shortfall,
                    requirement,
                    when
                            + heldBack(balance, withheld, "for its deliveries")
                            + heldBack(balance, unclaimed, "that trades in suspense have gained"));
        }
    }

    private static String heldBack(CollateralBalance balance, long amount, String why) {
        return amount == 0 ? "" : " after " + balance.currency().text(amount) + " " + why;
    }

    /** A trade in the house suspense account may be a client's, so what it has been paid must wait for its owner. */
    private long gainsInSuspense(CollateralBalance balance) {
        Account suspense =
                balance.owner().side() == Side.HOUSE ? balance.member().own(AccountType.SUSPENSE) : null;
        long gains = 0;
        for (TradeHistory history : suspense == null ? List.<TradeHistory>of() : market.histories.all()) {
            Series series = history.trade().series();
            if (history.trade().date() <= market.days.lastClosed()
                    && series.currency().equals(balance.currency())) {
                for (Part part : history.active()
                        .filter(any -> any.account() == suspense)
                        .toList()) {
                    Booking bought = history.booking(part, part.account(), part.qty(), part.price(), part.price(), 0);
                    long worth = series.isOption()
                            ? 0
                            : Booking.atLastClose(part.account(), series, bought.qty())
                                    .value();
                    gains = Math.addExact(gains, Math.max(0, Math.subtractExact(worth, bought.value())));
                }
            }
        }
        return gains;
    }

    /**
     * Matching ends a position's margin, so the deposit that replaces it is held back until it is placed (TCH 410.04).
     */
    private long withheldForDeliveries(CollateralBalance balance) {
        long withheld = 0;
        for (Delivery delivery : market.deliveries.all()) {
            for (DeliveryParty party : List.of(delivery.seller(), delivery.buyer())) {
                if (delivery.series().currency().equals(balance.currency())
                        && CollateralAccount.of(party.account()).equals(balance.owner())) {
                    withheld = Exact.saturatedSum(withheld, stillToPlace(delivery, party));
                }
            }
        }
        return withheld;
    }

    private long stillToPlace(Delivery delivery, DeliveryParty party) {
        if (delivery.state() == DeliveryState.DEFAULTED && party.isInDefault()) {
            long fine = Exact.times(Math.abs(delivery.amount()), market.rulebook.get(Parameter.DELIVERY_FINE));
            return Exact.saturatedSum(delivery.depositDue() - party.deposit(), fine);
        }
        return delivery.isUnderWay() && !market.deliveries.hasDeposited(delivery, party) ? delivery.depositDue() : 0;
    }
}
