package io.novate.engine.defaults;

import io.novate.engine.accounts.Account;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.products.Currency;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Collateral of a defaulter that answers for the same debts: its house side, one client's own, or what its clients
 * have together.
 *
 * @param client the client account, if it is one client's
 * @param units the lodged assets that are not pledged against calls
 */
public record Estate(
        CollateralAccount owner,
        @Nullable Account client,
        Map<Currency, Long> cash,
        Map<Asset, Long> units,
        Map<Currency, Losses.Loss> losses) {
    /** Returns the estate that is all of a collateral account. */
    public static Estate whole(
            CollateralAccount owner,
            CollateralBalances balances,
            Pledges pledges,
            Function<CollateralBalance, Losses.Loss> lost) {
        Estate estate = empty(owner, null);
        balances.of(owner.member())
                .filter(balance -> balance.owner().equals(owner))
                .forEach(balance -> {
                    estate.cash.put(balance.currency(), balance.cash());
                    estate.losses.put(balance.currency(), lost.apply(balance));
                });
        pledges.of(owner)
                .forEach(pledge -> estate.units.put(
                        pledge.asset(), pledges.free(owner, pledge.asset().id())));
        return estate;
    }

    public static Estate empty(CollateralAccount owner, @Nullable Account client) {
        return new Estate(owner, client, new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    }
}
