package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;

/** Shares that an account must receive or deliver after an exercise or an assignment. */
final class Obligation {
    final Series series;
    final boolean receives;
    final LocalDate due;

    Account account;

    /** The shares that have still to move. */
    long shares;

    /** The cash for those shares, which is positive if the account gets it. */
    BigDecimal amount;

    long pledged;
    boolean failed;

    /** The latest close that had no price for the shares, or null. */
    LocalDate unpricedOn;

    Obligation(Series series, boolean receives, LocalDate due) {
        this.series = series;
        this.receives = receives;
        this.due = due;
    }

    String currency() {
        return series.product.currency;
    }

    BigDecimal cashFor(long qty) {
        return Money.part(amount, qty, shares, currency());
    }

    /** Returns what some of the shares are worth to the account at a price. It is negative for a deliverer. */
    BigDecimal worth(long qty, BigDecimal price) {
        return Money.round(Money.times(receives ? qty : -qty, price), currency());
    }

    /** Returns what the unpledged shares gain or lose at a price, against the strike. */
    BigDecimal gainAt(BigDecimal price) {
        return worth(shares - pledged, price).add(cashFor(shares - pledged));
    }

    /** Ends the obligation for some shares, and returns their cash. */
    BigDecimal take(long qty) {
        BigDecimal cash = cashFor(qty);
        shares -= qty;
        amount = amount.subtract(cash);
        return cash;
    }

    boolean isIncomplete() {
        return unpricedOn != null
                && shares > pledged
                && !series.underlyingPrice().day().isAfter(unpricedOn);
    }

    BigDecimal margin(ModelState state) {
        Product product = series.product;
        BigDecimal price = series.underlyingPrice().value();
        long atRisk = shares - pledged;
        BigDecimal move = product.scanRange == null
                ? Money.times(atRisk, price.abs()).multiply(state.rulebookNumber("stock-margin", "0.15", "0.15"))
                : Money.times(atRisk, product.scanRange).divide(product.multiplier, MathContext.DECIMAL128);
        BigDecimal gain = Money.times(receives ? atRisk : -atRisk, price).add(cashFor(atRisk));
        return Money.round(move.subtract(gain.min(BigDecimal.ZERO)), currency());
    }
}
