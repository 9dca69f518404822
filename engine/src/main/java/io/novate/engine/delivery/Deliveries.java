package io.novate.engine.delivery;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.market.Market;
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

/** The deliveries that have not ended, and those that ended within the window. */
public final class Deliveries {
    private final SortedMap<Long, Delivery> deliveries = new TreeMap<>();
    private final Map<Account, List<Delivery>> bySeller = new HashMap<>();
    private long made;

    public Collection<Delivery> all() {
        return Collections.unmodifiableCollection(deliveries.values());
    }

    Delivery add(Series series, Account seller, Account buyer, long qty, long value, long deposit, int today) {
        return add(new Delivery(++made, series, seller, buyer, qty, value, deposit, today));
    }

    private Delivery add(Delivery delivery) {
        deliveries.put(delivery.number(), delivery);
        bySeller.computeIfAbsent(delivery.seller.account, seller -> new ArrayList<>())
                .add(delivery);
        return delivery;
    }

    /** Given an account, the deliveries that it is no party to are not known. */
    Delivery require(long number, @Nullable Account account) {
        Delivery delivery = deliveries.get(number);
        if (delivery == null
                || (account != null && delivery.seller.account != account && delivery.buyer.account != account)) {
            throw new Refusal(
                    Reason.UNKNOWN_DELIVERY,
                    "there is no delivery " + number + (account == null ? "" : " of " + account)
                            + "; see the deliveries report");
        }
        return delivery;
    }

    public boolean involves(Account account) {
        return deliveries.values().stream()
                .anyMatch(delivery -> !delivery.hasEnded()
                        && (delivery.seller.account == account || delivery.buyer.account == account));
    }

    /** What a seller has yet to deliver under the deliveries before one. They have first claim on its goods. */
    public long goodsOwed(Account account, Product product, long before) {
        return bySeller.getOrDefault(account, List.of()).stream()
                .filter(delivery -> delivery.number() < before
                        && delivery.claimsGoods()
                        && delivery.series().product() == product)
                .mapToLong(Delivery::qty)
                .sum();
    }

    public void forgetUpTo(int date) {
        Predicate<Delivery> old = delivery -> delivery.hasEnded() && delivery.changedOn() <= date;
        deliveries.values().removeIf(old);
        bySeller.values().forEach(sold -> sold.removeIf(old));
    }

    /** The house holds exactly the deposits, and the vaults exactly what was put in them. */
    public void checkConserved(Market market) {
        Map<Currency, BigInteger> held = new HashMap<>();
        deliveries
                .values()
                .forEach(delivery -> held.merge(
                        delivery.series().currency(),
                        BigInteger.valueOf(delivery.seller.deposit + delivery.buyer.deposit),
                        BigInteger::add));
        market.ledger.checkHolds(Ledger.Purpose.DELIVERY, held);
        market.vault.checkConserved();
    }

    public void write(StateWriter out) {
        out.number(made).each(deliveries.values(), delivery -> delivery.write(out));
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series) {
        made = in.number();
        in.each(() -> add(Delivery.read(in, accounts, series)));
    }
}
