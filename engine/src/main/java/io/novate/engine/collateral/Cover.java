package io.novate.engine.collateral;

import io.novate.codecs.sbe.MarginCalledEncoder;
import io.novate.engine.base.Command;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.List;

/** A collateral account's cash against its margin, in one currency. */
public record Cover(CollateralAccount owner, Currency currency, long requirement, long cash, boolean complete) {
    public static Cover of(Market market, CollateralAccount owner, Currency currency) {
        return new Cover(
                owner,
                currency,
                market.margins.requirement(owner, currency),
                market.ledger.cash(owner, currency),
                market.margins.isComplete(owner, currency));
    }

    /** Every collateral account and currency with a requirement or a balance, in order of admission. */
    public static List<Cover> all(Market market) {
        return market.accounts.members().all().stream()
                .flatMap(member -> CollateralAccount.of(member).stream())
                .flatMap(owner -> Currency.all().stream().map(currency -> of(market, owner, currency)))
                .filter(cover -> cover.requirement != 0 || cover.cash != 0 || !cover.complete)
                .toList();
    }

    /** What the member must pay in. */
    public long call() {
        return Math.max(0, requirement - cash);
    }

    /** What the member could take out. */
    long excess() {
        return Math.max(0, cash - requirement);
    }

    /** Tells the member of the call. */
    public void demand(Command command, int date) {
        MarginCalledEncoder called = owner.member().tell(command, new MarginCalledEncoder());
        called.date(date).side(owner.side()).currency(currency.code());
        currency.put(requirement, called.requirement());
        currency.put(cash, called.cash());
        currency.put(call(), called.call());
    }
}
