package io.novate.engine.delivery;

import io.novate.codecs.sbe.DeliveryChangedEncoder;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The deliveries that have not ended, and those that ended within the retention window. */
public final class Deliveries {
    private final SortedMap<Long, Delivery> deliveries = new TreeMap<>();
    private final Map<Account, List<Delivery>> bySeller = new HashMap<>();
    private long lastNumber;
    private final BusinessDays days;
    private final Holidays holidays;
    private final Ledger ledger;
    private final Vault vault;

    public Deliveries(BusinessDays days, Holidays holidays, Ledger ledger, Vault vault) {
        this.days = days;
        this.holidays = holidays;
        this.ledger = ledger;
        this.vault = vault;
    }

    public Collection<Delivery> all() {
        return Collections.unmodifiableCollection(deliveries.values());
    }

    public Delivery add(Series series, Account seller, Account buyer, long qty, long value, long deposit, int today) {
        return add(new Delivery(++lastNumber, series, seller, buyer, qty, value, deposit, today));
    }

    private Delivery add(Delivery delivery) {
        deliveries.put(delivery.number(), delivery);
        bySeller.computeIfAbsent(delivery.seller().account(), seller -> new ArrayList<>())
                .add(delivery);
        return delivery;
    }

    /** Returns a delivery by number. If an account is given and is not a party, the delivery is rejected as unknown. */
    public Delivery require(long number, @Nullable Account account) {
        Delivery delivery = deliveries.get(number);
        if (delivery == null
                || (account != null
                        && delivery.seller().account() != account
                        && delivery.buyer().account() != account)) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_DELIVERY,
                    "there is no delivery " + number + (account == null ? "" : " of " + account)
                            + "; see the deliveries report");
        }
        return delivery;
    }

    public boolean involves(Account account) {
        return deliveries.values().stream()
                .anyMatch(delivery -> !delivery.hasEnded()
                        && (delivery.seller().account() == account
                                || delivery.buyer().account() == account));
    }

    /**
     * Returns how many contracts of goods a seller still owes under the deliveries numbered below {@code before}.
     * Earlier deliveries have first claim on its goods.
     */
    public long goodsOwed(Account account, Product product, long before) {
        return bySeller.getOrDefault(account, List.of()).stream()
                .filter(delivery -> delivery.number() < before
                        && delivery.claimsGoods()
                        && delivery.series().product() == product)
                .mapToLong(Delivery::qty)
                .sum();
    }

    /** Returns the goods frozen for a delivery: the seller's conforming goods that no earlier delivery claims. */
    private long goodsFrozen(Delivery delivery) {
        Account seller = delivery.seller().account();
        Product product = delivery.series().product();
        long left = vault.conforming(seller, product) - goodsOwed(seller, product, delivery.number());
        return Math.max(0, Math.min(delivery.qty(), left));
    }

    public boolean hasGoods(Delivery delivery) {
        return goodsFrozen(delivery) == delivery.qty();
    }

    /** Whether a side has paid its deposit. A seller that has all the goods needs no cash deposit (Gold-D 3.2). */
    public boolean hasDeposited(Delivery delivery, DeliveryParty party) {
        return party.deposit() == delivery.depositDue() || (party == delivery.seller() && hasGoods(delivery));
    }

    /**
     * Returns how much of a side's deposit is available to pay damages. A seller's frozen goods count at their value,
     * so even a part of them may cover the whole deposit.
     */
    public long security(Delivery delivery, DeliveryParty party) {
        long goods = party == delivery.seller()
                ? Exact.share(Math.abs(delivery.value()), goodsFrozen(delivery), delivery.qty())
                : 0;
        return Math.min(delivery.depositDue(), Exact.saturatedSum(party.deposit(), goods));
    }

    /** Records the date of a delivery's latest step, and tells both sides of it. */
    public void announce(Command command, Delivery delivery, DeliveryStep step) {
        delivery.changedOn(days.today());
        Series series = delivery.series();
        for (DeliveryParty party : List.of(delivery.seller(), delivery.buyer())) {
            DeliveryChangedEncoder event = party.account().member().beginEvent(command, new DeliveryChangedEncoder());
            event.date(days.today())
                    .delivery(delivery.number())
                    .account(party.account().id().text())
                    .series(series.id().text())
                    .direction(party.direction())
                    .counterparty(delivery.other(party).account().member().id().text())
                    .qty(delivery.qty())
                    .currency(series.currency().code())
                    .step(step)
                    .state(delivery.state())
                    .due(delivery.due(holidays));
            series.currency().put(delivery.amount(), event.amount());
            boolean owesDeposit = delivery.isUnderWay() && !hasDeposited(delivery, party);
            series.currency().put(owesDeposit ? delivery.depositDue() : 0, event.deposit());
        }
    }

    public void forgetUpTo(int date) {
        Predicate<Delivery> old = delivery -> delivery.hasEnded() && delivery.changedOn() <= date;
        deliveries.values().removeIf(old);
        bySeller.values().forEach(sold -> sold.removeIf(old));
    }

    /** Asserts that the ledger holds exactly the delivery deposits, and the vaults exactly the goods put in them. */
    public void checkConserved() {
        Map<Currency, BigInteger> held = new HashMap<>();
        deliveries
                .values()
                .forEach(delivery -> held.merge(
                        delivery.series().currency(),
                        BigInteger.valueOf(
                                delivery.seller().deposit() + delivery.buyer().deposit()),
                        BigInteger::add));
        ledger.checkHolds(Ledger.Purpose.DELIVERY, held);
        vault.checkConserved();
    }

    public void write(StateWriter out) {
        out.number(lastNumber).each(deliveries.values(), delivery -> delivery.write(out));
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series) {
        lastNumber = in.number();
        in.each(() -> add(Delivery.read(in, accounts, series)));
    }
}
