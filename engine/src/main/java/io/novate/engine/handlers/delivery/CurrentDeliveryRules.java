package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.DeliveryRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.stock.Obligation;
import io.novate.engine.stock.Obligations;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fails only the part of a delivery that has failed, and lets neither side set its own penalty (Gold-D 9.1, 12). */
public final class CurrentDeliveryRules implements DeliveryRules {
    private final Market market;

    public CurrentDeliveryRules(Market market) {
        this.market = market;
    }

    @Override
    public long deliverable(Delivery delivery) {
        long goods = market.deliveries.goodsFrozen(delivery);
        return goods - goods % delivery.series().product().terms().deliveryUnit();
    }

    @Override
    public boolean findsFaultsFirst() {
        return true;
    }

    @Override
    public boolean waitsForAssays() {
        return true;
    }

    @Override
    public boolean sellerCannotPay(Delivery delivery) {
        return delivery.state() == DeliveryState.CONFIRMED
                && spareCash(delivery.seller().account(), delivery.series().currency())
                        < -delivery.amount() - delivery.seller().deposit();
    }

    /** Expenses and a discount count only once the buyer has agreed to them. */
    @Override
    public long agreedExtras(Delivery delivery) {
        return delivery.state() == DeliveryState.CONFIRMED ? delivery.amount() - delivery.value() : 0;
    }

    /** A discount that the buyer has not agreed to yet would give away goods that must pay the defaulter's loss. */
    @Override
    public void onDefaultDeclared(Command command, Member defaulter) {
        for (Delivery delivery : market.deliveries.all()) {
            if (delivery.state() == DeliveryState.INSTRUCTED
                    && delivery.seller().account().member() == defaulter
                    && delivery.amount() < delivery.value()) {
                delivery.extras(0);
                market.deliveries.announce(command, delivery, DeliveryStep.CHANGE);
            }
        }
    }

    /** A defaulter's cash pays its other debts first, or the reserve fund would pay the damages in the end. */
    @Override
    public long depositWithheld(Delivery delivery, DeliveryParty party) {
        Account account = party.account();
        Currency currency = delivery.series().currency();
        long needed = !account.member().isInDefault()
                ? 0
                : account.side() == Side.HOUSE
                        ? market.rules().defaults().otherDebts(account.member(), currency)
                        : marginInCash(account, currency);
        return Math.min(
                market.deliveries.depositLacking(delivery, party), Math.max(0, spareCash(account, currency) - needed));
    }

    /** Returns what a client's margin needs of its cash, apart from deposits that it has not placed. */
    private long marginInCash(Account account, Currency currency) {
        long deposits =
                market.additional.assessed(Portfolio.margining(account, currency), Charges.Kind.DELIVERY_DEPOSIT);
        long spare = Exact.saturatedSum(market.rules().defaults().clientSpare(account, currency), deposits);
        return Math.max(0, Exact.saturatedSum(spareCash(account, currency), -Math.max(0, spare)));
    }

    /** Returns the cash that an account's other margin does not need. A defaulter's client has only its own. */
    private long spareCash(Account account, Currency currency) {
        CollateralBalance balance = market.balances.of(CollateralAccount.of(account), currency);
        long deposits =
                market.additional.assessed(Portfolio.margining(account, currency), Charges.Kind.DELIVERY_DEPOSIT);
        long needed = balance.shortfallWith(balance.requirement() - deposits, 0, market.rulebook);
        if (account.side() == Side.CLIENT && account.member().isInDefault()) {
            return Math.max(0, market.rules().defaults().clientCash(account, currency));
        }
        return Math.max(0, Exact.saturatedSum(balance.equityWithoutGains(), -needed));
    }

    /** Shares pass only against their price (TCH 405.04(1)). A defaulter's stay with the rest of its collateral. */
    @Override
    public @Nullable Asset checkCanReceive(Command command, Obligation obligation, Obligations.Terms terms) {
        Account account = obligation.account();
        CollateralAccount owner = CollateralAccount.of(account);
        boolean defaulted = account.member().isInDefault();
        boolean overdue = market.calls
                .overdue(owner, command.record().timeNs())
                .anyMatch(call -> call.balance().debt() > 0);
        if (terms.shares() <= 0 || !(defaulted || overdue)) {
            return null;
        }
        if (spareCash(account, obligation.series().currency()) < -terms.amount()) {
            throw refuse(account + " cannot pay "
                    + obligation.series().currency().text(-terms.amount()) + " for the shares");
        }
        Asset asset = market.pledges.asset(obligation.security());
        if (!defaulted) {
            return null;
        } else if (asset == null || asset.isCash()) {
            checkLossIsKnown(account);
            return null;
        }
        market.pledges.checkRoom(owner, Map.of(asset, terms.shares()));
        return asset;
    }

    /** Shares that cannot be lodged leave the clearing house, so nothing may be left that could need them. */
    private void checkLossIsKnown(Account receiver) {
        boolean atRisk = receiver.member().accounts().stream()
                .filter(account -> receiver.side() == Side.HOUSE || account == receiver)
                .anyMatch(account -> market.positions.of(account).findAny().isPresent());
        boolean inDebt = receiver.side() == Side.HOUSE
                && market.balances.of(receiver.member()).anyMatch(balance -> balance.equityWithoutGains() < 0);
        if (atRisk || inDebt) {
            throw refuse(receiver + " is a defaulter's, and its cash may be needed for the loss");
        }
    }

    private static CommandRejectedException refuse(String why) {
        return new CommandRejectedException(
                Reason.INSUFFICIENT_COLLATERAL, why + "; use sell-shares or compensate-stock");
    }
}
