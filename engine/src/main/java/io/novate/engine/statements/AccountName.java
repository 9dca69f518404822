package io.novate.engine.statements;

import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;

/** An account's id, with its member and its side (house or client). */
public record AccountName(String member, Side side, String id) {
    public static AccountName of(Account account) {
        return new AccountName(
                account.member().id().text(), account.side(), account.id().text());
    }
}
