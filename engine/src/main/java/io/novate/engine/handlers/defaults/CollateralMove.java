package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Posting;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Plans to take one client account's own cash and assets to another member's client collateral account. */
final class CollateralMove {
    private final Market market;
    private final Account from;
    private final CollateralAccount source;
    private final CollateralAccount target;
    private final Map<Currency, Long> cash = new LinkedHashMap<>();
    final Map<Asset, Long> assets = new LinkedHashMap<>();

    CollateralMove(Market market, ClientPool pool, Account from, Member taker) {
        this.market = market;
        this.from = from;
        source = CollateralAccount.of(from);
        target = new CollateralAccount(taker, Side.CLIENT);
        pool.of(from).forEach((item, units) -> {
            if (item.isCash()) {
                cash.put(pool.covers(item), units);
            } else {
                assets.put(pool.asset(item), units);
            }
        });
        market.pledges.checkRoom(target, assets);
    }

    /** Leaves cash behind for what the close will still post to the old account. */
    void leave(Currency currency, long amount) {
        cash.merge(currency, -amount, Math::addExact);
    }

    boolean isEmpty() {
        return Stream.concat(cash.values().stream(), assets.values().stream()).allMatch(units -> units == 0);
    }

    List<Posting> postingsOut() {
        return postings(source, from, -1);
    }

    List<Posting> postingsIn(Account to) {
        return postings(target, to, 1);
    }

    private List<Posting> postings(CollateralAccount owner, Account account, int sign) {
        return cash.entrySet().stream()
                .filter(held -> held.getValue() != 0)
                .map(held -> new Posting(owner, account, CashKind.PORTING, held.getKey(), sign * held.getValue()))
                .toList();
    }

    /**
     * Carries out the move. Pledged shares are freed for it, and pledged again afterwards.
     *
     * @param changeHands passes the account's obligations, or the account itself, to the new member
     */
    void apply(Command command, Account to, Runnable changeHands) {
        CollateralHandler collateral = new CollateralHandler(market);
        postingsOut().forEach(posting -> market.ledger.post(command, posting));
        market.obligations.earmark(from, -1);
        market.obligations.earmark(to, from == to ? 0 : -1);
        market.coveredCalls.port(from, to, () -> {
            assets.forEach((asset, units) -> {
                market.clientMoney.lodge(from, CollateralItem.of(asset), -units);
                collateral.lodge(command, source, asset, -units);
            });
            changeHands.run();
            assets.forEach((asset, units) -> {
                market.clientMoney.lodge(to, CollateralItem.of(asset), units);
                collateral.lodge(command, target, asset, units);
            });
        });
        market.obligations.earmark(to, 1);
        postingsIn(to).forEach(posting -> market.ledger.post(command, posting));
    }
}
