package io.novate.engine.delivery;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.DeliveryChangedEncoder;
import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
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
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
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
    private final Rulebook rulebook;
    private final BusinessDays days;
    private final Holidays holidays;
    private final Ledger ledger;
    private final Vault vault;

    public Deliveries(Rulebook rulebook, BusinessDays days, Holidays holidays, Ledger ledger, Vault vault) {
        this.rulebook = rulebook;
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

    /** Leaves a delivery with some of its contracts, and returns a new one for the rest, or null if none are left. */
    public @Nullable Delivery split(Command command, Delivery delivery, long kept) {
        if (kept == delivery.qty()) {
            return null;
        }
        Delivery rest = add(delivery.split(++lastNumber, kept));
        announce(command, delivery, DeliveryStep.CHANGE);
        announce(command, rest, DeliveryStep.MATCHING);
        return rest;
    }

    /** Passes the deliveries of a ported account that have not ended to the account that takes its place. */
    public void port(Command command, Account from, Account to) {
        for (Delivery delivery : deliveries.values()) {
            List<DeliveryParty> ported = delivery.parties().stream()
                    .filter(party -> party.account() == from && !delivery.hasEnded())
                    .toList();
            if (!ported.isEmpty()) {
                requireNonNull(bySeller.get(delivery.seller().account())).remove(delivery);
                ported.forEach(party -> party.port(to));
                bySeller.computeIfAbsent(delivery.seller().account(), seller -> new ArrayList<>())
                        .add(delivery);
                announce(command, delivery, DeliveryStep.CHANGE);
            }
        }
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

    /** Returns how many contracts of goods a seller still owes under some of its deliveries. */
    public long goodsOwed(Account account, Product product, Predicate<Delivery> which) {
        return bySeller.getOrDefault(account, List.of()).stream()
                .filter(delivery -> which.test(delivery)
                        && delivery.claimsGoods()
                        && delivery.series().product() == product)
                .mapToLong(Delivery::qty)
                .sum();
    }

    /** Returns the goods frozen for a delivery: the seller's conforming goods that no earlier delivery claims. */
    public long goodsFrozen(Delivery delivery) {
        Account seller = delivery.seller().account();
        Product product = delivery.series().product();
        long left =
                vault.conforming(seller, product) - goodsOwed(seller, product, other -> claimsFirst(other, delivery));
        return Math.max(0, Math.min(delivery.qty(), left));
    }

    /** Earlier deliveries have first claim. After version 1, one that has failed comes after any that can go ahead. */
    private boolean claimsFirst(Delivery one, Delivery other) {
        boolean byNumber = one.isUnderWay() == other.isUnderWay() || rulebook.version() == RulesVersion.V1;
        return byNumber ? one.number() < other.number() : one.isUnderWay();
    }

    /** Returns how much of its deposit a side has still to place. A seller needs one only for goods that it lacks. */
    public long depositLacking(Delivery delivery, DeliveryParty party) {
        if (delivery.state() == DeliveryState.DEFAULTED && party.isInDefault()) {
            return delivery.depositDue() - security(delivery, party);
        } else if (!delivery.isUnderWay() || hasDeposited(delivery, party)) {
            return 0;
        }
        return party == delivery.buyer()
                ? delivery.depositDue()
                : Exact.share(delivery.depositDue(), delivery.qty() - goodsFrozen(delivery), delivery.qty());
    }

    /** Returns each portfolio's deposits that are still to be placed. They are called like margin (TCH 410.04). */
    public Map<Portfolio, BigDecimal> depositsLacking() {
        Map<Portfolio, BigDecimal> lacking = new HashMap<>();
        for (Delivery delivery : deliveries.values()) {
            for (DeliveryParty party : delivery.parties()) {
                long amount = depositLacking(delivery, party);
                if (amount > 0) {
                    lacking.merge(
                            Portfolio.margining(
                                    party.account(), delivery.series().currency()),
                            BigDecimal.valueOf(amount),
                            BigDecimal::add);
                }
            }
        }
        return lacking;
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

    /** Writes what rules version 2 added to each delivery. */
    public void writeHolds(StateWriter out) {
        deliveries.values().forEach(delivery -> out.number(delivery.heldCloses()));
    }

    public void readHolds(StateReader in) {
        deliveries.values().forEach(delivery -> delivery.heldCloses(in.smallNumber()));
    }
}
