package io.novate.engine.statements;

import io.novate.engine.accounts.Account;
import java.util.BitSet;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The accounts that a query is limited to. Skipping the other accounts early keeps a query fast in a large market. */
final class Scope {
    static final Scope ALL = new Scope(null);

    private final @Nullable BitSet numbers;

    private Scope(@Nullable BitSet numbers) {
        this.numbers = numbers;
    }

    static Scope of(Collection<Account> accounts) {
        BitSet numbers = new BitSet();
        accounts.forEach(account -> numbers.set(account.number()));
        return new Scope(numbers);
    }

    boolean has(int account) {
        return numbers == null || numbers.get(account);
    }

    boolean has(Account account) {
        return has(account.number());
    }
}
