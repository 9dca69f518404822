package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A listed future or option series, with its risk array and latest price. */
final class Series {
    /** The price moves of the first 14 risk scenarios, in thirds of the scan range. Each move has two scenarios. */
    private static final int[] PRICE_MOVES_IN_THIRDS = {0, 1, -1, 2, -2, 3, -3};

    /** The order in which the series was listed, which identifies it even if its id changes. */
    final String key;

    final Product product;
    final String kind;
    final LocalDate expiry;
    /** The day whose close ends the positions: the close-out date if there is one, or else the expiry. */
    final LocalDate end;

    final Series underlying;
    /** The size that a contract had on each closed day. */
    final Map<LocalDate, BigDecimal> pastSizes = new HashMap<>();

    String id;
    BigDecimal strike;
    /** The multiplier of one contract. It is the product's, until a corporate action adjusts it. */
    BigDecimal size;
    /** The losses that a {@code risk-array} command gave, or null if there was none. */
    List<BigDecimal> ownLosses;

    BigDecimal ownDelta = BigDecimal.ONE;
    DatedValue price;

    int tradesBeforePrice;
    /** The latest price that was given for a day that has closed. */
    BigDecimal lastClose;

    /** The rate of the deferred charge. It is positive if longs pay, and negative if shorts pay. */
    DatedValue deferredRate;

    boolean ended;

    /** An option's prices in the stress test, by direction: 1 is up and -1 is down. */
    Map<Integer, BigDecimal> stressValues = Map.of();

    Series(int number, Command command, Product product, Series underlying) {
        this.key = Integer.toString(number);
        this.id = command.text("id");
        this.product = product;
        this.size = product.multiplier;
        this.kind = command.text("kind");
        this.expiry = command.date("expiry");
        this.end = command.date("close-out", expiry);
        this.strike = command.has("strike") ? command.decimal("strike") : null;
        this.underlying = underlying;
    }

    boolean isFuture() {
        return kind.equals("future");
    }

    /** Returns the date that decides the series' month and tier: its underlying future's expiry, or else its own. */
    LocalDate period() {
        return underlying == null ? expiry : underlying.expiry;
    }

    DatedValue underlyingPrice() {
        return underlying == null ? product.underlyingPrice : underlying.price;
    }

    /** Returns one long contract's loss in each of the 16 risk scenarios, or null if the parameters are missing. */
    List<BigDecimal> losses() {
        if (ownLosses != null || !isFuture() || product.scanRange == null) {
            return ownLosses;
        }
        BigDecimal range = forSize(product.scanRange);
        List<BigDecimal> losses = new ArrayList<>();
        for (int thirds : PRICE_MOVES_IN_THIRDS) {
            BigDecimal loss = Money.times(-thirds, range)
                    .divide(BigDecimal.valueOf(3), Money.decimals(product.currency), RoundingMode.HALF_UP);
            losses.addAll(List.of(loss, loss));
        }
        BigDecimal extreme = Money.round(Money.times(3, range).multiply(new BigDecimal("0.33")), product.currency);
        losses.addAll(List.of(extreme.negate(), extreme));
        return losses;
    }

    BigDecimal delta() {
        BigDecimal standard = ownDelta.multiply(product.deltaScale).setScale(8, RoundingMode.HALF_UP);
        return standard.multiply(size).divide(product.multiplier, 8, RoundingMode.HALF_UP);
    }

    /** Converts an amount of money for a standard contract into that for one of this series. */
    BigDecimal forSize(BigDecimal amount) {
        return amount.multiply(size).divide(product.multiplier, Money.decimals(product.currency), RoundingMode.HALF_UP);
    }

    /** Returns the size of a contract whose price was agreed on a day. */
    BigDecimal sizeOn(LocalDate day) {
        return pastSizes.getOrDefault(day, size);
    }
}
