package io.novate.engine.vault;

import io.novate.engine.accounts.Account;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;

/**
 * One account's goods of one product in one vault, in contracts. It is replaced, never changed.
 *
 * @param foundOn when the oldest of the non-conforming goods were found to be so
 * @param withdrawnToday how many have left since the last close, and so could be refused and come back
 */
public record Goods(
        Account account,
        Product product,
        String vault,
        long conforming,
        long nonConforming,
        int foundOn,
        long withdrawnToday) {

    long total() {
        return conforming + nonConforming;
    }

    Goods plus(long good, long bad, long withdrawn, int today) {
        long badNow = Math.addExact(nonConforming, bad);
        int since = nonConforming == 0 ? today : foundOn;
        return new Goods(
                account,
                product,
                vault,
                Math.addExact(conforming, good),
                badNow,
                badNow == 0 ? BusinessDays.NONE : since,
                withdrawnToday + withdrawn);
    }

    /** The last day for taking non-conforming goods away (Gold-D 6.3). */
    public int removeBy(Rulebook rules) {
        return foundOn + (int) rules.get(Parameter.NON_CONFORMING_DAYS);
    }
}
