package io.novate.engine.collateral;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.products.Currency;
import java.math.BigInteger;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Keeps the weights by which interest earned on members' cash is shared (TCH 505.03). TCH's criteria are not public.
 * Novate's weight is a collateral account's closing balance, summed over each calendar day since interest was last
 * shared.
 */
public final class Interest {
    private final SortedMap<String, SortedMap<CollateralAccount, BigInteger>> balanceDays = new TreeMap<>();
    private final BusinessDays days;
    private final Holidays holidays;
    private final CollateralBalances balances;
    private final Pledges pledges;

    public Interest(BusinessDays days, Holidays holidays, CollateralBalances balances, Pledges pledges) {
        this.days = days;
        this.holidays = holidays;
        this.balances = balances;
        this.pledges = pledges;
    }

    /** At a close, counts the balances for the nights until the next business day. A debt earns nothing. */
    public void accrue() {
        BigInteger nights = BigInteger.valueOf(holidays.nextBusinessDay(days.today()) - days.today());
        balances.all().forEach(balance -> add(balance.currency(), balance.owner(), balance.cash(), nights));
        pledges.all()
                .filter(pledge -> pledge.asset().isCash())
                .forEach(pledge -> add(pledge.asset().currency(), pledge.owner(), pledge.units(), nights));
    }

    private void add(Currency currency, CollateralAccount owner, long balance, BigInteger nights) {
        if (balance > 0) {
            weightsToAddTo(currency.code())
                    .merge(owner, BigInteger.valueOf(balance).multiply(nights), BigInteger::add);
        }
    }

    private SortedMap<CollateralAccount, BigInteger> weightsToAddTo(String currency) {
        return balanceDays.computeIfAbsent(currency, code -> new TreeMap<>(CollateralAccount.ORDER));
    }

    /** Returns each collateral account's sum of daily balances since interest was last shared. */
    public SortedMap<CollateralAccount, BigInteger> weights(Currency currency) {
        return Collections.unmodifiableSortedMap(
                balanceDays.getOrDefault(currency.code(), Collections.emptySortedMap()));
    }

    /** Clears a currency's weights. Call it once interest has been shared. */
    public void reset(Currency currency) {
        balanceDays.remove(currency.code());
    }

    public void write(StateWriter out) {
        out.each(
                balanceDays.entrySet(),
                currency -> out.text(currency.getKey()).each(currency.getValue().entrySet(), weight -> {
                    weight.getKey().write(out);
                    out.text(weight.getValue().toString());
                }));
    }

    public void read(StateReader in, Register<Member> members) {
        in.each(() -> {
            SortedMap<CollateralAccount, BigInteger> weights = weightsToAddTo(in.text());
            in.each(() -> weights.put(CollateralAccount.read(in, members), new BigInteger(in.text())));
        });
    }
}
