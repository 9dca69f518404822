package io.novate.engine.handlers.defaults;

import io.novate.engine.accounts.Member;
import io.novate.engine.collateral.ClientStake;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists the currencies in which a member can have anything. Its balances alone do not show them: a snapshot leaves out
 * a balance that is zero, although clients' stakes or counted losses may stand behind that.
 */
final class MemberCurrencies {
    private MemberCurrencies() {}

    static List<Currency> of(Market market, Member member) {
        return Stream.of(
                        market.balances.of(member).map(CollateralBalance::currency),
                        market.listings.products().all().stream().map(Product::currency),
                        market.clientMoney.of(member).stream()
                                .map(ClientStake::item)
                                .filter(CollateralItem::isCash)
                                .map(item -> Currency.of(item.id())),
                        market.losses.currencies(member))
                .flatMap(currencies -> currencies)
                .distinct()
                .sorted(Comparator.comparing(Currency::code))
                .toList();
    }
}
