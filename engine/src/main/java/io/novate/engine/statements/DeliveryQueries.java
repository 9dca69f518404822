package io.novate.engine.statements;

import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.ObligationState;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.delivery.Goods;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queries on goods in vaults, deliveries and stock obligations. */
public final class DeliveryQueries {
    private final Market market;

    /** One side of a delivery. */
    public record Counterparty(AccountName account, BigDecimal deposit, boolean inDefault) {}

    /** A delivery. The assay's payer and cost are null until it has a result. */
    public record DeliveryDetails(
            long id,
            String series,
            Counterparty seller,
            Counterparty buyer,
            long qty,
            String currency,
            BigDecimal amount,
            DeliveryState state,
            @Nullable LocalDate due,
            BigDecimal unpaidDamages,
            String assayer,
            @Nullable Direction assayPayer,
            @Nullable BigDecimal assayCost) {}

    /**
     * An account's goods in one vault. Goods are frozen for the account as a whole, so the frozen quantity is spread
     * over its vaults in order of their names.
     */
    public record VaultHolding(
            AccountName account,
            String product,
            String vault,
            long conforming,
            long frozen,
            long nonConforming,
            @Nullable LocalDate removeBy) {}

    /** The shares and cash that are due from an exercised stock option. Each is positive if the member receives it. */
    public record StockObligation(
            AccountName account,
            long id,
            String series,
            String security,
            long shares,
            String currency,
            BigDecimal amount,
            long pledged,
            LocalDate due,
            ObligationState state) {}

    DeliveryQueries(Market market) {
        this.market = market;
    }

    /** Returns the deliveries that have not ended, and those that ended on the current day. */
    public Stream<DeliveryDetails> deliveries() {
        return market.deliveries.all().stream()
                .filter(delivery -> !delivery.hasEnded() || delivery.changedOn() == market.days.current())
                .map(delivery -> {
                    Currency currency = delivery.series().currency();
                    Delivery.Assay assay = delivery.assay();
                    return new DeliveryDetails(
                            delivery.number(),
                            delivery.series().id().text(),
                            side(delivery.seller(), currency),
                            side(delivery.buyer(), currency),
                            delivery.qty(),
                            currency.code(),
                            currency.amount(delivery.amount()),
                            delivery.state(),
                            Statements.date(delivery.due(market.holidays)),
                            currency.amount(delivery.unpaidDamages()),
                            assay.assayer(),
                            assay.decided() ? assay.payer() : null,
                            assay.decided() ? currency.amount(assay.cost()) : null);
                });
    }

    private static Counterparty side(DeliveryParty party, Currency currency) {
        return new Counterparty(AccountName.of(party.account()), currency.amount(party.deposit()), party.isInDefault());
    }

    public List<VaultHolding> vaultHoldings() {
        Map<List<Object>, Long> frozenLeft = new HashMap<>();
        List<VaultHolding> holdings = new ArrayList<>();
        for (Goods goods : market.vault.all()) {
            List<Object> owner = List.of(goods.account(), goods.product());
            long frozen = frozenLeft.getOrDefault(
                    owner,
                    market.vault.conforming(goods.account(), goods.product())
                            - market.goodsClaims.free(goods.account(), goods.product()));
            frozenLeft.put(owner, Math.max(0, frozen - goods.conforming()));
            if (goods.conforming() + goods.nonConforming() > 0) {
                holdings.add(new VaultHolding(
                        AccountName.of(goods.account()),
                        goods.product().id().text(),
                        goods.vault(),
                        goods.conforming(),
                        Math.min(frozen, goods.conforming()),
                        goods.nonConforming(),
                        goods.nonConforming() == 0 ? null : Statements.date(goods.removeBy(market.rulebook))));
            }
        }
        return holdings;
    }

    public Stream<StockObligation> obligations() {
        return market.obligations.all().stream().map(obligation -> {
            Currency currency = obligation.series().currency();
            return new StockObligation(
                    AccountName.of(obligation.account()),
                    obligation.number(),
                    obligation.series().id().text(),
                    obligation.security(),
                    obligation.terms().shares(),
                    currency.code(),
                    currency.amount(obligation.terms().amount()),
                    obligation.pledged(),
                    LocalDate.ofEpochDay(obligation.due()),
                    obligation.state());
        });
    }
}
