package io.novate.engine.collateral;

import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Arena;
import io.novate.engine.base.PairIndex;
import io.novate.engine.products.Currency;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Each collateral account's {@link CollateralBalance} in each currency. A balance is created, with all its amounts
 * zero, when it is first asked for.
 */
public final class CollateralBalances {
    private static final Comparator<CollateralBalance> ORDER = Comparator.comparing(
                    CollateralBalance::owner, CollateralAccount.ORDER)
            .thenComparingInt(balance -> balance.currency().number());

    private final PairIndex index = new PairIndex();
    private CollateralBalance[] byNumber = new CollateralBalance[0];
    private final SortedSet<CollateralBalance> inOrder = new TreeSet<>(ORDER);

    public CollateralBalance of(CollateralAccount owner, Currency currency) {
        return of(owner.member(), owner.side(), currency);
    }

    public CollateralBalance of(Member member, Side side, Currency currency) {
        int owner = CollateralAccount.number(member, side);
        int found = index.find(owner, currency.number());
        if (found != Arena.NONE) {
            return byNumber[found - 1];
        }
        CollateralBalance balance =
                new CollateralBalance(inOrder.size(), new CollateralAccount(member, side), currency);
        if (balance.number() == byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, 2 * byNumber.length + 1);
        }
        byNumber[balance.number()] = balance;
        inOrder.add(balance);
        index.put(owner, currency.number(), inOrder.size());
        return balance;
    }

    /** Returns a member's balances, by side and then currency. */
    public Stream<CollateralBalance> of(Member member) {
        return List.copyOf(inOrder).stream().filter(balance -> balance.member() == member);
    }

    public CollateralBalance get(int number) {
        return byNumber[number];
    }

    /** Returns every balance, by member, side and currency. */
    public Collection<CollateralBalance> all() {
        return Collections.unmodifiableCollection(inOrder);
    }
}
