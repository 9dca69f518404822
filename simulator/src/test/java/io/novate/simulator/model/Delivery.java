package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;

/** Goods that one account must deliver to another. */
final class Delivery {
    final Product product;
    final Account seller;
    final Account buyer;
    final long qty;
    final BigDecimal value;
    final BigDecimal deposit;
    final LocalDate matched;
    boolean failed;

    Delivery(ModelState state, Series series, Account seller, Account buyer, long qty) {
        this.product = series.product;
        this.seller = seller;
        this.buyer = buyer;
        this.qty = qty;
        BigDecimal each = series.price
                .value()
                .multiply(series.size)
                .multiply(state.rate(product).value());
        value = Money.round(Money.times(qty, each), product.currency);
        deposit = Money.round(
                value.abs().multiply(state.rulebookNumber("delivery-deposit", "0.1", "0.1")), product.currency);
        matched = state.openDay;
    }
}
