package io.novate.engine.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.products.Currency;
import org.jspecify.annotations.Nullable;

/**
 * An amount credited to a collateral account, or debited if it is negative. Its other entry goes to one of the clearing
 * house's own accounts on the same side.
 *
 * @param source the position account that the amount arises from, if it arises from positions
 * @param working how the amount was worked out, for explanations. It is empty for most kinds
 */
public record Posting(
        CollateralAccount owner,
        @Nullable Account source,
        CashKind kind,
        Currency currency,
        long amount,
        String working) {
    public Posting(CollateralAccount owner, @Nullable Account source, CashKind kind, Currency currency, long amount) {
        this(owner, source, kind, currency, amount, "");
    }

    public Posting because(String arithmetic) {
        return new Posting(owner, source, kind, currency, amount, arithmetic);
    }

    /** Creates a posting that arises from an account's positions. */
    public static Posting of(Account source, CashKind kind, Currency currency, long amount) {
        return new Posting(CollateralAccount.of(source), source, kind, currency, amount);
    }

    public Posting withAmount(long other) {
        return new Posting(owner, source, kind, currency, other);
    }
}
