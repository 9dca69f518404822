package io.novate.engine.delivery;

import io.novate.codecs.sbe.GoodsChange;
import io.novate.codecs.sbe.GoodsChangedEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** Who owns what in the vaults. */
public final class Vault {
    /** The most contracts of one product that all vaults together may hold, so that no sum of them overflows. */
    private static final long LIMIT = 1_000_000_000_000L;

    private final NavigableMap<Key, Goods> goods = new TreeMap<>(
            Comparator.comparingInt(Key::account).thenComparingInt(Key::product).thenComparing(Key::vault));

    /** For each product, all the goods that have come in less all that have gone out, for {@link #checkConserved}. */
    private final SortedMap<Integer, Long> stock = new TreeMap<>();

    private final SortedMap<Integer, VaultFees> fees = new TreeMap<>();
    private final BusinessDays days;

    public Vault(BusinessDays days) {
        this.days = days;
    }

    private record Key(int account, int product, String vault) {}

    public Collection<Goods> all() {
        return Collections.unmodifiableCollection(goods.values());
    }

    public VaultFees fees(Product product) {
        return fees.getOrDefault(product.number(), VaultFees.NONE);
    }

    public void fees(Product product, VaultFees replacement) {
        fees.put(product.number(), replacement);
    }

    public Goods of(Account account, Product product, String vault) {
        return goods.getOrDefault(
                new Key(account.number(), product.number(), vault), Goods.none(account, product, vault));
    }

    public List<Goods> of(Account account, Product product) {
        return List.copyOf(goods.subMap(
                        new Key(account.number(), product.number(), ""),
                        new Key(account.number(), product.number() + 1, ""))
                .values());
    }

    public boolean holdsFor(Account account) {
        return goods.subMap(new Key(account.number(), 0, ""), new Key(account.number() + 1, 0, "")).values().stream()
                .anyMatch(held -> held.total() > 0);
    }

    public long conforming(Account account, Product product) {
        return of(account, product).stream().mapToLong(Goods::conforming).sum();
    }

    public void checkRoom(Product product, long qty) {
        if (qty > LIMIT - stock.getOrDefault(product.number(), 0L)) {
            throw new CommandRejectedException(
                    Reason.OVERFLOW, "the vaults hold at most " + LIMIT + " contracts of a product");
        }
    }

    /** Counts goods that come into the vaults, or leave if negative. */
    public void receive(Product product, long qty) {
        stock.merge(product.number(), qty, Long::sum);
    }

    /** Stores an account's changed goods, and notifies the member. */
    public void put(Command command, Goods changed, GoodsChange change, long qty) {
        put(changed);
        changed.account()
                .member()
                .beginEvent(command, new GoodsChangedEncoder())
                .date(days.today())
                .account(changed.account().id().text())
                .product(changed.product().id().text())
                .vault(changed.vault())
                .change(change)
                .qty(qty)
                .conforming(changed.conforming())
                .nonConforming(changed.nonConforming());
    }

    private void put(Goods changed) {
        goods.compute(
                new Key(changed.account().number(), changed.product().number(), changed.vault()),
                (key, old) -> changed.total() == 0 && changed.withdrawnToday() == 0 ? null : changed);
    }

    /**
     * Chooses some of an account's conforming goods, in order of vault name, and returns the quantity in each vault.
     */
    public SortedMap<String, Long> locate(Account account, Product product, long qty) {
        SortedMap<String, Long> places = new TreeMap<>();
        long left = qty;
        for (Goods held : of(account, product)) {
            long here = Math.min(left, held.conforming());
            places.compute(held.vault(), (vault, none) -> here == 0 ? null : here);
            left -= here;
        }
        return places;
    }

    /** Moves conforming goods from the seller to the buyer. They stay in the same vaults (Gold-D 9.3). */
    public void transferOwnership(
            Command command, Account seller, Account buyer, Product product, Map<String, Long> places) {
        places.forEach((vault, qty) -> {
            put(command, of(seller, product, vault).plus(-qty), GoodsChange.DELIVERY, -qty);
            put(command, of(buyer, product, vault).plus(qty), GoodsChange.DELIVERY, qty);
        });
    }

    /** Moves conforming goods to another account of the same owner. They stay in the same vaults. */
    public void move(Command command, Account from, Account to, Product product, long qty) {
        locate(from, product, qty).forEach((vault, here) -> {
            put(command, of(from, product, vault).plus(-here), GoodsChange.TRANSFER, -here);
            put(command, of(to, product, vault).plus(here), GoodsChange.TRANSFER, here);
        });
    }

    /** Moves an account's non-conforming goods to another account of the same owner. They keep their deadlines. */
    public void moveNonConforming(Command command, Account from, Account to, Product product) {
        for (Goods held : of(from, product)) {
            if (held.nonConforming() > 0) {
                put(command, held.plusFailed(held.failed(), -1), GoodsChange.TRANSFER, -held.nonConforming());
                put(
                        command,
                        of(to, product, held.vault()).plusFailed(held.failed(), 1),
                        GoodsChange.TRANSFER,
                        held.nonConforming());
            }
        }
    }

    public void atClose() {
        List.copyOf(goods.values()).forEach(held -> put(held.atClose()));
    }

    public void checkConserved() {
        Map<Integer, Long> difference = new HashMap<>(stock);
        for (Goods held : goods.values()) {
            Invariant.that(held.conforming() >= 0 && held.nonConforming() >= 0, "nobody holds less than no goods");
            difference.merge(held.product().number(), -held.total(), Long::sum);
        }
        Invariant.that(difference.values().stream().allMatch(left -> left == 0), "goods are conserved");
    }

    public void write(StateWriter out) {
        out.each(goods.values(), held -> held.write(out));
        out.each(stock.entrySet(), entry -> out.number(entry.getKey()).number(entry.getValue()));
        out.each(fees.entrySet(), entry -> entry.getValue().write(out.number(entry.getKey())));
    }

    public void read(StateReader in, Register<Account> accounts, Register<Product> products) {
        in.each(() -> put(Goods.read(in, accounts, products)));
        in.each(() -> stock.put(in.smallNumber(), in.number()));
        in.each(() -> fees.put(in.smallNumber(), VaultFees.read(in)));
    }
}
