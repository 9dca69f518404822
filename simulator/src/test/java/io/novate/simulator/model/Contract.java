package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A series. */
final class Contract {
    private static final int[] THIRDS = {0, 1, -1, 2, -2, 3, -3};

    final String id;
    final Goods product;
    final String kind;
    final LocalDate expiry;
    final LocalDate end;
    final BigDecimal strike;
    final Contract underlying;
    List<BigDecimal> ownLosses;
    BigDecimal ownDelta = BigDecimal.ONE;
    Dated price;

    /** Positive if longs pay. */
    Dated deferredRate;

    boolean ended;

    Contract(Order order, Goods product, Contract underlying) {
        this.id = order.text("id");
        this.product = product;
        this.kind = order.text("kind");
        this.expiry = order.date("expiry");
        this.end = order.date("close-out", expiry);
        this.strike = order.has("strike") ? order.figure("strike") : null;
        this.underlying = underlying;
    }

    boolean isFuture() {
        return kind.equals("future");
    }

    /** The date that gives it its month and tier. */
    LocalDate period() {
        return underlying == null ? expiry : underlying.expiry;
    }

    Dated underlyingPrice() {
        return underlying == null ? product.underlyingPrice : underlying.price;
    }

    /** One long contract's loss in each scenario, or null if that is not known. */
    List<BigDecimal> losses() {
        if (ownLosses != null || !isFuture() || product.scanRange == null) {
            return ownLosses;
        }
        List<BigDecimal> losses = new ArrayList<>();
        for (int thirds : THIRDS) {
            BigDecimal loss = Money.times(-thirds, product.scanRange)
                    .divide(BigDecimal.valueOf(3), Money.decimals(product.currency), RoundingMode.HALF_UP);
            losses.addAll(List.of(loss, loss));
        }
        BigDecimal extreme =
                Money.round(Money.times(3, product.scanRange).multiply(new BigDecimal("0.33")), product.currency);
        losses.addAll(List.of(extreme.negate(), extreme));
        return losses;
    }

    BigDecimal delta() {
        return ownDelta.multiply(product.deltaScale).setScale(8, RoundingMode.HALF_UP);
    }
}
