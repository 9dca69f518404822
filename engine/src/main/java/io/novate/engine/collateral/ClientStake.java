package io.novate.engine.collateral;

import io.novate.engine.accounts.Account;
import io.novate.engine.base.Exact;

/** One client account's own part of an item in its member's client collateral account, in minor units or units. */
public final class ClientStake {
    private final Account account;
    private final CollateralItem item;
    long lodged;
    long result;
    long shared;

    ClientStake(Account account, CollateralItem item) {
        this.account = account;
        this.item = item;
    }

    public Account account() {
        return account;
    }

    public CollateralItem item() {
        return item;
    }

    /** What has been paid in under the account's name, less what has been paid out or spent on goods and shares. */
    public long lodged() {
        return lodged;
    }

    /** What the account has won less what it has lost, as far as its member has not paid that in or out. */
    public long result() {
        return result;
    }

    /** Its share of the collateral that named no account. That is fixed when its member defaults. */
    public long shared() {
        return shared;
    }

    public long total() {
        return Exact.saturatedSum(Exact.saturatedSum(lodged, result), shared);
    }

    boolean isEmpty() {
        return lodged == 0 && result == 0 && shared == 0;
    }

    void lodge(long units) {
        long fromShared = units < 0 ? Math.min(Math.max(0, shared), -units) : 0;
        shared -= fromShared;
        lodged = Exact.saturatedSum(lodged, units + fromShared);
    }
}
