package io.novate.engine.defaults;

import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.CashNature;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.products.Currency;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What each member's house side, and each of its client accounts, has lost since the last close at which the member
 * owed nothing. A waterfall reports these, including the part that the defaulter's own collateral has already paid.
 */
public final class Losses {
    private static final int HOUSE = -2;
    private static final int NO_CLIENT = -1;

    private final SortedMap<Integer, SortedMap<Key, Loss>> byMember = new TreeMap<>();

    private record Key(int client, String currency) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return client == other.client ? currency.compareTo(other.currency) : Integer.compare(client, other.client);
        }
    }

    /**
     * A net loss in one currency.
     *
     * @param charges the part that is the clearing house's own fees and fines
     * @param advanced the part that is delivery damages, paid against unsold goods or with other clients' money
     */
    public record Loss(long total, long charges, long advanced) {
        public static final Loss NONE = new Loss(0, 0, 0);

        /** The part that the reserve fund may not pay (TCH 410.06). */
        public long notGuaranteed() {
            return Exact.saturatedSum(Math.max(0, charges), advanced);
        }

        Loss plus(Loss more) {
            return new Loss(
                    Exact.saturatedSum(total, more.total),
                    Exact.saturatedSum(charges, more.charges),
                    Math.max(0, Exact.saturatedSum(advanced, more.advanced)));
        }
    }

    public void onPosted(Posting posting) {
        CashNature nature = CashNature.of(posting.kind());
        if (nature != CashNature.MOVEMENT) {
            add(
                    posting.owner(),
                    posting.source(),
                    posting.currency(),
                    new Loss(-posting.amount(), nature == CashNature.CHARGE ? -posting.amount() : 0, 0));
        }
    }

    /** Counts damages that an account's own cash did not pay or, if negative, the proceeds of selling its goods. */
    public void advance(Account account, Currency currency, long amount) {
        add(CollateralAccount.of(account), account, currency, new Loss(0, 0, amount));
    }

    public void add(CollateralAccount owner, @Nullable Account client, Currency currency, Loss more) {
        byMember.computeIfAbsent(owner.member().number(), none -> new TreeMap<>())
                .merge(key(owner, client, currency), Loss.NONE.plus(more), (old, same) -> old.plus(more));
    }

    public Loss of(CollateralAccount owner, @Nullable Account client, Currency currency) {
        return byMember.getOrDefault(owner.member().number(), Collections.emptySortedMap())
                .getOrDefault(key(owner, client, currency), Loss.NONE);
    }

    public Stream<Currency> currencies(Member member) {
        return byMember.getOrDefault(member.number(), Collections.emptySortedMap()).keySet().stream()
                .map(key -> Currency.of(key.currency));
    }

    private static Key key(CollateralAccount owner, @Nullable Account client, Currency currency) {
        return new Key(
                owner.side() == Side.HOUSE ? HOUSE : client == null ? NO_CLIENT : client.number(), currency.code());
    }

    /** Returns the charges and damages within a client's debt, which are kept when its other losses are forgotten. */
    public Loss unpaid(Account client, Currency currency, long debt) {
        Loss counted = of(CollateralAccount.of(client), client, currency);
        long advanced = Math.min(debt, counted.advanced);
        return new Loss(0, Math.max(0, Math.min(debt - advanced, counted.charges)), advanced);
    }

    /** Starts every member's count again, except for some members. */
    public void forgetExcept(Set<Member> kept) {
        byMember.keySet().retainAll(kept.stream().map(Member::number).collect(Collectors.toSet()));
    }

    public void write(StateWriter out) {
        out.each(
                byMember.entrySet(),
                member -> out.number(member.getKey()).each(member.getValue().entrySet(), entry -> {
                    Loss loss = entry.getValue();
                    out.number(entry.getKey().client)
                            .text(entry.getKey().currency)
                            .number(loss.total)
                            .number(loss.charges)
                            .number(loss.advanced);
                }));
    }

    public void read(StateReader in) {
        in.each(() -> {
            SortedMap<Key, Loss> losses = new TreeMap<>();
            byMember.put(in.smallNumber(), losses);
            in.each(() ->
                    losses.put(new Key(in.smallNumber(), in.text()), new Loss(in.number(), in.number(), in.number())));
        });
    }
}
