package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;

/** Goods that one account must deliver to another, and how far that has come. */
final class Delivery {
    final Series series;
    final Product product;
    final Side seller;
    final Side buyer;
    final LocalDate matched;

    long number;
    long qty;
    BigDecimal value;

    /** The deposit that each side owes, unless goods stand for it. */
    BigDecimal deposit;

    /** The instruction's expenses less its discount. */
    BigDecimal extras = BigDecimal.ZERO;

    BigDecimal unpaidDamages = BigDecimal.ZERO;
    String stage = "matched";
    boolean confirmed;
    boolean sellerAsksToCancel;
    boolean assayPending;
    boolean failedAssay;

    /** The closes during an assay, each of which has put the deadlines off by a day. */
    int heldCloses;

    /** Whether the delivery ended before the open day, and so has left the report. */
    boolean past;

    /** The seller or the buyer. */
    static final class Side {
        Account account;
        BigDecimal placed = BigDecimal.ZERO;

        /** The part of the deposit that was placed with other clients' money. */
        BigDecimal borrowed = BigDecimal.ZERO;

        boolean failed;
        boolean asksForAlternative;

        Side(Account account) {
            this.account = account;
        }
    }

    Delivery(Series series, Account seller, Account buyer, LocalDate matched) {
        this.series = series;
        this.product = series.product;
        this.seller = new Side(seller);
        this.buyer = new Side(buyer);
        this.matched = matched;
    }

    boolean is(String... stages) {
        return List.of(stages).contains(stage);
    }

    boolean isUnderWay() {
        return is("matched", "instructed", "confirmed");
    }

    boolean isOpen() {
        return isUnderWay() || is("defaulted");
    }

    List<Side> sides() {
        return List.of(seller, buyer);
    }

    Side other(Side side) {
        return side == seller ? buyer : seller;
    }

    /** Law 12: terms that the buyer has not confirmed do not count. */
    BigDecimal agreedAmount() {
        return confirmed ? value.add(extras) : value;
    }

    BigDecimal part(BigDecimal whole, long contracts) {
        return Money.part(whole, contracts, qty, product.currency);
    }

    /** Terms that were never confirmed end with the default. */
    void fail() {
        stage = "defaulted";
        extras = agreedAmount().subtract(value);
    }

    void dropInstruction() {
        stage = "matched";
        extras = BigDecimal.ZERO;
        confirmed = false;
        sellerAsksToCancel = false;
    }

    /** Makes some of the contracts a delivery of their own, with their part of every amount. */
    Delivery splitOff(long contracts, List<Delivery> all) {
        Delivery rest = new Delivery(series, seller.account, buyer.account, matched);
        rest.qty = contracts;
        rest.stage = stage;
        rest.confirmed = confirmed;
        rest.heldCloses = heldCloses;
        rest.failedAssay = failedAssay;
        UnaryOperator<BigDecimal> share = whole -> whole.subtract(part(whole, qty - contracts));
        rest.value = share.apply(value);
        rest.extras = share.apply(extras);
        rest.deposit = share.apply(deposit);
        rest.seller.placed = share.apply(seller.placed);
        rest.buyer.placed = share.apply(buyer.placed);
        qty -= contracts;
        value = value.subtract(rest.value);
        extras = extras.subtract(rest.extras);
        deposit = deposit.subtract(rest.deposit);
        seller.placed = seller.placed.subtract(rest.seller.placed);
        buyer.placed = buyer.placed.subtract(rest.buyer.placed);
        all.add(rest);
        rest.number = all.size();
        return rest;
    }

    boolean hasEnded() {
        return !isOpen() && !assayPending;
    }
}
