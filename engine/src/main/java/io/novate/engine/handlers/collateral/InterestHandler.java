package io.novate.engine.handlers.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.InterestDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Shares out the interest that the clearing house has earned on members' cash (TCH 505.03). */
public final class InterestHandler {
    private final Market market;

    public InterestHandler(Market market) {
        this.market = market;
    }

    /**
     * Credits an amount to the collateral accounts, in proportion to the cash that each has held since interest was
     * last shared.
     */
    public void onInterest(InterestDecoder given, Command command) {
        Currency currency = Currency.of(given.currency());
        long amount = Fixed.positive(given.amount(), currency.decimals(), "amount");
        market.idempotency.applyOnce(command, null, () -> {
            SortedMap<CollateralAccount, BigInteger> weights = market.interest.weights(currency);
            if (weights.isEmpty()) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE,
                        "no member has held " + currency.code() + " over a close since interest was last shared");
            }
            List<CollateralAccount> owners = List.copyOf(weights.keySet());
            long[] shares = ProRata.of(amount, List.copyOf(weights.values()));
            market.ledger.acceptAndPost(
                    command,
                    IntStream.range(0, shares.length)
                            .mapToObj(i -> new Posting(owners.get(i), null, CashKind.INTEREST, currency, shares[i]))
                            .toList());
            market.interest.reset(currency);
        });
    }
}
