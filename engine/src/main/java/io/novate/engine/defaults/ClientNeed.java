package io.novate.engine.defaults;

import io.novate.engine.base.Exact;

/**
 * What one client account needs of its member's client collateral, in one currency.
 *
 * @param margin its margin requirement, which includes delivery deposits that are still to be placed
 * @param payments what it must pay beyond that for goods and shares
 */
public record ClientNeed(long margin, long payments) {
    public ClientNeed plus(ClientNeed more) {
        return new ClientNeed(Exact.saturatedSum(margin, more.margin), Exact.saturatedSum(payments, more.payments));
    }

    public long total() {
        return Exact.saturatedSum(margin, payments);
    }
}
