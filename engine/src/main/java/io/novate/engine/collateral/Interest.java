package io.novate.engine.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.InterestDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.base.Shares;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Shares out what the house has earned on members' cash (TCH 505.03). TCH's criteria are not public; ours is each
 * collateral account's closing balance, for each calendar day that it stood, since interest was last shared.
 */
public final class Interest {
    private final SortedMap<String, SortedMap<CollateralAccount, BigInteger>> balanceDays = new TreeMap<>();

    /** At a close, counts the balances for the nights until the next business day. A debt earns nothing. */
    public void accrue(Market market) {
        BigInteger nights =
                BigInteger.valueOf(market.holidays.nextBusinessDay(market.days.today()) - market.days.today());
        market.covers.all().forEach(cover -> add(cover.currency(), cover.owner(), cover.cash(), nights));
        market.pledges
                .all()
                .filter(pledge -> pledge.asset().isCash())
                .forEach(pledge -> add(pledge.asset().currency(), pledge.owner(), pledge.units(), nights));
    }

    private void add(Currency currency, CollateralAccount owner, long balance, BigInteger nights) {
        if (balance > 0) {
            weights(currency.code()).merge(owner, BigInteger.valueOf(balance).multiply(nights), BigInteger::add);
        }
    }

    private SortedMap<CollateralAccount, BigInteger> weights(String currency) {
        return balanceDays.computeIfAbsent(currency, code -> new TreeMap<>(CollateralAccount.ORDER));
    }

    public void onInterest(InterestDecoder given, Command command, Market market) {
        Currency currency = Currency.of(given.currency());
        long amount = Fixed.positive(given.amount(), currency.decimals(), "amount");
        market.instructions.once(command, null, () -> {
            SortedMap<CollateralAccount, BigInteger> weights = balanceDays.get(currency.code());
            if (weights == null) {
                throw new Refusal(
                        Reason.INVALID_VALUE,
                        "no member has held " + currency.code() + " over a close since interest was last shared");
            }
            List<CollateralAccount> owners = List.copyOf(weights.keySet());
            long[] shares = Shares.of(amount, List.copyOf(weights.values()));
            market.ledger.acceptAndPost(
                    command,
                    IntStream.range(0, shares.length)
                            .mapToObj(i -> new Posting(owners.get(i), null, CashKind.INTEREST, currency, shares[i]))
                            .toList());
            balanceDays.remove(currency.code());
        });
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
            SortedMap<CollateralAccount, BigInteger> weights = weights(in.text());
            in.each(() -> weights.put(CollateralAccount.read(in, members), new BigInteger(in.text())));
        });
    }
}
