package io.novate.engine.margin;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The additional margin in force on each portfolio (TCH 502.03), and the parameters that it is assessed by. */
public final class AdditionalMargins {

    /** The super margin rate of each margin class, by the product number of its leader. */
    private final SortedMap<Integer, Long> superShares = new TreeMap<>();

    private final SortedMap<Integer, Liquidity> liquidity = new TreeMap<>();
    private final SortedMap<Portfolio, Charges> charges = new TreeMap<>();
    private final SortedSet<Portfolio> settling = new TreeSet<>();

    /** How many contracts of a class can be closed out in a day, and the group of classes that it is counted with.
     *
     * @param ratio what corporate actions have multiplied a standard contract's value by since the capacity was set
     */
    public record Liquidity(String group, long capacity, long ratio) {}

    /** Sets a class's super margin rate. Zero turns super margin off for the class. */
    public void superShare(Product leader, long share) {
        superShares.compute(leader.number(), (number, old) -> share == 0 ? null : share);
    }

    public long superShare(int leader) {
        return superShares.getOrDefault(leader, 0L);
    }

    /** Sets a class's liquidity. A capacity of zero turns concentration margin off for the class. */
    public void liquidity(Product leader, String group, long capacity) {
        liquidity.compute(
                leader.number(), (number, old) -> capacity == 0 ? null : new Liquidity(group, capacity, Fixed.ONE));
    }

    public void liquidity(Product leader, Liquidity adjusted) {
        liquidity.put(leader.number(), adjusted);
    }

    public @Nullable Liquidity liquidity(int leader) {
        return liquidity.get(leader);
    }

    public boolean hasRules() {
        return !superShares.isEmpty() || !liquidity.isEmpty();
    }

    public boolean hasRulesFor(Product leader) {
        return superShares.containsKey(leader.number()) || liquidity.containsKey(leader.number());
    }

    public boolean isImposedOn(Account account) {
        return charges.entrySet().stream()
                .anyMatch(entry -> entry.getKey().account() == account
                        && !entry.getValue().imposed().isEmpty());
    }

    public long assessed(Portfolio owner, Charges.Kind kind) {
        return of(owner).of(kind);
    }

    public Charges of(Portfolio owner) {
        return charges.getOrDefault(owner, Charges.NONE);
    }

    public SortedMap<Portfolio, Charges> all() {
        return Collections.unmodifiableSortedMap(charges);
    }

    public void set(Portfolio owner, Charges replacement) {
        charges.compute(owner, (key, old) -> replacement.equals(Charges.NONE) ? null : replacement);
        if (replacement.stale()
                || replacement.of(Charges.Kind.SETTLEMENT) > 0
                || replacement.of(Charges.Kind.DELIVERY_DEPOSIT) > 0) {
            settling.add(owner);
        } else {
            settling.remove(owner);
        }
    }

    /** The portfolios that have margin on something that is still to settle. */
    public Set<Portfolio> settling() {
        return Collections.unmodifiableSet(settling);
    }

    public void write(StateWriter out, RulesVersion rules) {
        out.each(superShares.entrySet(), share -> out.number(share.getKey()).number(share.getValue()));
        out.each(liquidity.entrySet(), entry -> {
            out.number(entry.getKey()).text(entry.getValue().group).number(entry.getValue().capacity);
            if (rules != RulesVersion.V1) {
                out.number(entry.getValue().ratio);
            }
        });
        out.each(charges.entrySet(), entry -> {
            out.number(entry.getKey().account().number())
                    .text(entry.getKey().currency().code());
            if (rules != RulesVersion.V1) {
                out.flag(entry.getValue().stale());
            }
            out.each(
                    entry.getValue().assessed().entrySet(),
                    charge -> out.constant(charge.getKey()).number(charge.getValue()));
            out.each(
                    entry.getValue().imposed().entrySet(),
                    charge -> out.text(charge.getKey()).number(charge.getValue()));
        });
    }

    public void read(StateReader in, Register<Account> accounts, RulesVersion rules) {
        in.each(() -> superShares.put(in.smallNumber(), in.number()));
        in.each(() -> liquidity.put(
                in.smallNumber(),
                new Liquidity(in.text(), in.number(), rules == RulesVersion.V1 ? Fixed.ONE : in.number())));
        in.each(() -> {
            Portfolio owner = new Portfolio(accounts.get(in.smallNumber()), Currency.of(in.text()));
            Charges charged = new Charges(new TreeMap<>(), new TreeMap<>(), rules != RulesVersion.V1 && in.flag());
            in.each(() -> charged.assessed().put(in.constant(Charges.Kind.class), in.number()));
            in.each(() -> charged.imposed().put(in.text(), in.number()));
            set(owner, charged);
        });
    }
}
