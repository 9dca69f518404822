package io.novate.replay.reports;

import io.novate.codecs.sbe.Direction;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.DeliveryQueries;
import java.util.stream.Stream;

/** The reports on deliveries, the vault and stock obligations. */
final class DeliveryRows {
    private DeliveryRows() {}

    /** One row for each delivery. A member's report shows the other side's member, and not its account. */
    static Stream<Row> deliveries(Day day, Report.Filter filter) {
        return day.statements().delivery().deliveries().map(delivery -> {
            AccountName seller = delivery.seller().account();
            AccountName buyer = delivery.buyer().account();
            AccountName reader = filter.allows(seller.member(), seller.side()) ? seller : buyer;
            return Row.of(
                    reader.member(),
                    reader.side(),
                    day.date(),
                    delivery.id(),
                    delivery.series(),
                    shown(seller, filter),
                    shown(buyer, filter),
                    delivery.qty(),
                    delivery.amount(),
                    delivery.state(),
                    delivery.currency(),
                    seller.member(),
                    buyer.member(),
                    delivery.due(),
                    delivery.seller().deposit(),
                    delivery.buyer().deposit(),
                    defaulter(delivery),
                    delivery.unpaidDamages(),
                    delivery.assayer(),
                    delivery.assayPayer() == null ? null : delivery.assayPayer() == Direction.BUY ? "buyer" : "seller",
                    delivery.assayCost());
        });
    }

    private static String shown(AccountName account, Report.Filter filter) {
        return filter.member() == null || account.member().equals(filter.member()) ? account.id() : "";
    }

    private static String defaulter(DeliveryQueries.DeliveryDetails delivery) {
        if (delivery.seller().inDefault()) {
            return delivery.buyer().inDefault() ? "both" : "seller";
        }
        return delivery.buyer().inDefault() ? "buyer" : "";
    }

    static Stream<Row> vault(Day day) {
        return day.statements().delivery().vaultHoldings().stream()
                .map(goods -> day.accountRow(
                        goods.account(),
                        goods.product(),
                        goods.vault(),
                        goods.conforming(),
                        goods.frozen(),
                        goods.nonConforming(),
                        goods.removeBy(),
                        goods.account().side()));
    }

    static Stream<Row> obligations(Day day) {
        return day.statements()
                .delivery()
                .obligations()
                .map(due -> day.accountRow(
                        due.account(),
                        due.id(),
                        due.series(),
                        due.security(),
                        due.shares(),
                        due.currency(),
                        due.amount(),
                        due.pledged(),
                        due.due(),
                        due.state(),
                        due.account().side()));
    }
}
