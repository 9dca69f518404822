package io.novate.engine.statements;

import static java.util.Objects.requireNonNull;

import io.novate.engine.accounts.Member;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.math.BigDecimal;
import java.util.stream.Stream;

/** Queries on whose each member's client collateral is. */
public final class ClientMoneyQueries {
    private final Market market;

    /**
     * One client account's own part of a currency's cash or of a lodged asset. If the account is empty, it is the part
     * that names no account.
     */
    public record OwnCollateral(
            String member,
            String account,
            String asset,
            boolean isCash,
            BigDecimal lodged,
            BigDecimal result,
            BigDecimal shared) {
        public BigDecimal total() {
            return lodged.add(result).add(shared);
        }
    }

    ClientMoneyQueries(Market market) {
        this.market = market;
    }

    public Stream<OwnCollateral> all() {
        return market.accounts.members().all().stream()
                .flatMap(member -> Stream.concat(
                        market.clientMoney.of(member).stream()
                                .map(stake -> row(
                                        member,
                                        stake.account().id().text(),
                                        stake.item(),
                                        stake.lodged(),
                                        stake.result(),
                                        stake.shared())),
                        market.clientMoney.unnamed(member).entrySet().stream()
                                .map(held -> row(member, "", held.getKey(), held.getValue(), 0, 0))));
    }

    private OwnCollateral row(
            Member member, String account, CollateralItem item, long lodged, long result, long shared) {
        int decimals = item.isCash()
                ? Currency.of(item.id()).decimals()
                : requireNonNull(market.pledges.asset(item.id())).decimals();
        return new OwnCollateral(
                member.id().text(),
                account,
                item.id(),
                item.isCash(),
                BigDecimal.valueOf(lodged, decimals),
                BigDecimal.valueOf(result, decimals),
                BigDecimal.valueOf(shared, decimals));
    }
}
