package io.novate.engine.delivery;

import io.novate.codecs.sbe.GoodsChange;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import java.util.Map;

/** Works out which goods in the vaults are frozen by tenders and deliveries, and which are free. */
public final class GoodsClaims {
    private final BusinessDays days;
    private final Vault vault;
    private final Tenders tenders;
    private final Deliveries deliveries;

    public GoodsClaims(BusinessDays days, Vault vault, Tenders tenders, Deliveries deliveries) {
        this.days = days;
        this.vault = vault;
        this.tenders = tenders;
        this.deliveries = deliveries;
    }

    /** The conforming goods that no tender or delivery has frozen. */
    public long free(Account account, Product product) {
        return Math.max(0, unclaimed(account, product));
    }

    private long unclaimed(Account account, Product product) {
        return vault.conforming(account, product)
                - tenders.goodsFrozen(account, product)
                - deliveries.goodsOwed(account, product, delivery -> true);
    }

    /** Marks goods that failed an assay as non-conforming, as far as the account still has them in those vaults. */
    public void condemn(Command command, Account account, Product product, Map<String, Long> places) {
        places.forEach((place, qty) -> {
            Goods held = vault.of(account, product, place);
            long bad = Math.min(qty, held.conforming());
            if (bad > 0) {
                vault.put(command, held.condemned(bad, days.today()), GoodsChange.INSPECTION, bad);
            }
        });
        denyTendersBeyond(command, account, product);
    }

    /** Denies an account's newest tenders until its conforming goods cover the rest (Gold-D 1.1 and 6.3). */
    public void denyTendersBeyond(Command command, Account account, Product product) {
        while (unclaimed(account, product) < 0 && tenders.goodsFrozen(account, product) > 0) {
            tenders.denyNewest(command, account, product);
        }
    }
}
